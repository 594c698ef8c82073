// The search of a window, a union of trees or a forest's small tree, within one task: reduce,
// descend, and then close in on the optimum, combining the best tree with each that turns up.
#pragma once

#include <span>

#include "steiner/bound/ascend_and_prune.hpp"

namespace orbweave::steiner {

/// The best tree that the budget finds in a small problem, if that is cheaper than `best`, which is
/// what `start` costs in the larger one.
[[nodiscard]] Solution solve_small(ReducedGraph reduced, std::span<const Vertex> start, Weight best,
                                   Tolerance tolerance, WorkBudget& budget);

}  // namespace orbweave::steiner
