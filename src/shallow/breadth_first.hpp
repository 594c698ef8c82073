// Breadth-first search on a team, in O(m) work on the graphs met in practice.
//
// A small world has few levels, and the wide ones are found bottom-up: each vertex that is not yet
// reached looks for a neighbour in the frontier. A mesh has many levels, each too narrow to pay for
// a fork. There a task takes a stretch of the frontier several levels further, and corrects what
// its neighbours have overestimated. The hops are exact whatever the order of the tasks.
// Source for the bottom-up step: Beamer, Asanovic and Patterson, "Direction-optimizing
// breadth-first search", 2012.
#pragma once

#include <limits>

#include "kernels/buffer.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

inline constexpr Hops kUnreached = std::numeric_limits<Hops>::max();

/// For each vertex of a connected graph, the fewest edges from the root.
[[nodiscard]] kernels::PageVector<Hops> hops_from(const GraphView& graph, const Root& root,
                                                  const kernels::Team& team = kernels::kOneThread);

}  // namespace orbweave::shallow
