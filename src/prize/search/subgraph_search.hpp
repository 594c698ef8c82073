// Searches a small part of a graph: a union of trees, or where a dual bound leaves no reduced cost.
// The reductions take most of such a part, so a local search there is quick and reaches far.
#pragma once

#include <span>

#include "prize/view.hpp"

namespace orbweave::prize {

/// A good tree among some vertices, which ascend and include the required ones. It starts from
/// those of `start` that outlast the reductions, or without any from a tree of its own.
[[nodiscard]] Solution search_among(const PrizeView& graph, std::span<const Vertex> vertices,
                                    std::span<const Vertex> start, WorkBudget& budget);

/// The same by the exact solver, in about so many steps. It finds only trees that cost less than
/// `best`.
[[nodiscard]] Solution solve_among(const PrizeView& graph, std::span<const Vertex> vertices,
                                   Weight best, Steps steps, Tolerance tolerance,
                                   WorkBudget& budget);

}  // namespace orbweave::prize
