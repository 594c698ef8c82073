// Searches a small Steiner problem within one task: a region, a union of trees, or a small tree of
// a forest. Ascend-and-prune narrows the gap and the graph. Each tree that it finds is improved by
// the local search, and combined with the best one.
#pragma once

#include <span>

#include "steiner/bound/ascend_and_prune.hpp"

namespace orbweave::steiner {

/// The best tree that it finds in a small problem within the work budget, if that is cheaper than
/// `best`, which is what `start` costs in the larger one.
[[nodiscard]] Solution solve_small(ReducedGraph reduced, std::span<const Vertex> start, Weight best,
                                   Tolerance tolerance, WorkBudget& budget);

}  // namespace orbweave::steiner
