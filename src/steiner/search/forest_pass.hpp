// Improves each tree of a forest once, in a subproblem where the other trees are paid for.
//
// A large tree gets the search loop, on all threads of the pass. Small ones are searched side by
// side, in batches, against the forest as the batch found it. Their new trees are then taken in
// order. One that has run into a tree that has changed meanwhile is refused, and tried once more in
// a later batch. A tree that another has run into stays as it is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {

/// The most vertices and arcs that a pass over this forest gives to one tree.
[[nodiscard]] std::size_t largest_subproblem_size(const ForestMap& map);

class ForestPass {
 public:
  /// The pass runs on the budget's team, and its stops end it.
  ForestPass(ForestMap& map, Tolerance tolerance, WorkBudget& budget);

  /// However it ends, the map holds a forest that meets the demands.
  void run();

 private:
  struct Proposal {
    Subgraph tree;
    std::vector<Vertex> relies_on;  // The other trees that it runs into.
  };

  [[nodiscard]] std::size_t most_size_for(Vertex tree) const;
  [[nodiscard]] std::optional<Proposal> propose(Vertex tree, bool is_large,
                                                WorkBudget& budget) const;
  [[nodiscard]] Solution search_large(const TreeSubproblem& subproblem, std::uint64_t seed) const;
  [[nodiscard]] std::vector<std::optional<Proposal>> propose_side_by_side(
      std::span<const Vertex> batch);
  /// Returns the trees whose proposals were refused.
  std::vector<Vertex> run_batches(std::span<const Vertex> trees);
  void accept(Vertex tree, Proposal proposal);

  ForestMap& map_;
  Tolerance tolerance_;
  WorkBudget& budget_;
  std::size_t size_per_vertex_;  // Of a subproblem, for each vertex of its tree.
  std::vector<bool> is_relied_on_;
};

}  // namespace orbweave::steiner
