// `Options::start`: an earlier answer to go on from. The construction still runs, for its factor
// and its bound, and the cheaper of the two answers is then improved.
#pragma once

#include <vector>

#include "graph/component_copier.hpp"
#include "graph/network.hpp"
#include "kernels/groups.hpp"
#include "orbweave/result.hpp"

namespace orbweave::solve {

/// The edges of a start, each with u < v and the weight that it has in the network.
[[nodiscard]] std::vector<Edge> edges_of(const Result& start, const graph::Network& network);

/// A start, split by component.
class StartParts {
 public:
  /// The arguments must outlive it.
  StartParts(const Result& start, const graph::ComponentMap& map,
             const graph::ComponentLists& lists);

  /// The lists of that component, in its own numbers.
  [[nodiscard]] Result operator[](Vertex component) const;

 private:
  const Result& start_;
  const graph::ComponentLists& lists_;
  kernels::Groups vertices_;
  kernels::Groups inner_vertices_;
  kernels::Groups edges_;
  kernels::Groups walks_;
};

}  // namespace orbweave::solve
