// Connected domination as a Steiner problem with free edges, no plain terminal, and a group for
// each closed neighbourhood. In a contracted graph of it, the trees are Guha and Khuller's black
// components, and the groups that are left are their white vertices: together, the pieces.
#pragma once

#include <vector>

#include "domination/problem.hpp"
#include "steiner/construct/contracted_graph.hpp"

namespace orbweave::domination {

class GroupSteiner {
 public:
  /// Reads no targets. The problem's graph and weights must outlive this.
  explicit GroupSteiner(const Problem& problem);
  GroupSteiner(const GroupSteiner&) = delete;
  GroupSteiner& operator=(const GroupSteiner&) = delete;

  /// The state in which each vertex is white. It must not outlive this.
  [[nodiscard]] steiner::ContractedGraph all_white() const;

 private:
  std::vector<Weight> free_arcs_;

  steiner::Problem problem_;
};

}  // namespace orbweave::domination
