// Trees that a relaxation points to: by its reduced costs, or by its solution.
#pragma once

#include <span>

#include "prize/reduce/reduced_cost_tests.hpp"

namespace orbweave::prize {

/// The local search among the vertices that have no excess.
[[nodiscard]] Solution tree_by_reduced_costs(const PrizeView& graph, const ReducedCostTests& tests,
                                             WorkBudget& budget);

/// The exact solver for a while, among `known`, which ascend, and up to twice those vertices. It
/// finds only trees that cost less than `best`, and none unless that part of the graph is small.
[[nodiscard]] Solution tree_by_inner_proof(const PrizeView& graph, const ReducedCostTests& tests,
                                           std::span<const Vertex> known, Weight best,
                                           Tolerance tolerance, WorkBudget& budget);

/// Joins the terminals that a solution of the cut relaxation holds at least by half, and pays only
/// for what that lacks. `values` are by arc.
[[nodiscard]] Solution tree_by_values(const PrizeView& graph, std::span<const double> values,
                                      WorkBudget& budget);

}  // namespace orbweave::prize
