// Dual ascent on a prize-collecting problem (see bound/dual_ascent.hpp), and what its reduced costs
// decide. Besides the Steiner tests, a terminal is required if the bound and its unspent prize rule
// out every tree without it.
// Source: Leitner, Ljubic, Luipersbeck and Sinnl, "A dual ascent-based branch-and-bound framework
// for the prize-collecting Steiner tree and related problems", 2018.
#pragma once

#include <cstdint>
#include <optional>

#include "prize/reduce/reduced_problem.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"

namespace orbweave::prize {

/// A required vertex at random, or kNoVertex if there is none.
[[nodiscard]] Vertex any_root(const PrizeView& graph, WorkBudget& budget);

/// For forests of at most so many trees. `terminals` is the graph with all its terminals, one at
/// least, and must outlive the ascent. `root` is required, or kNoVertex. With an `entry_cost`, that
/// is the multiplier on the number of trees.
[[nodiscard]] bound::DualAscent start_ascent(const PrizeView& graph,
                                             const steiner::SteinerView& terminals, Vertex root,
                                             Weight ceiling, WorkBudget& budget,
                                             std::uint32_t trees = 1,
                                             std::optional<Weight> entry_cost = std::nullopt);

/// They hold for each tree below the tests' cutoff that has only terminals for leaves.
[[nodiscard]] Decisions decide(const ReducedProblem& problem,
                               const steiner::ReducedCostTests& tests);

/// A bound in one pass: each terminal but one pays its prize, or an edge of its own.
[[nodiscard]] Weight bound_by_cheapest_edges(const PrizeView& graph, const kernels::Team& team);

}  // namespace orbweave::prize
