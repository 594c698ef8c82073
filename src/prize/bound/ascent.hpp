// Lower bounds for prize-collecting trees. The dual ascent is that of bound/dual_ascent.hpp.
#pragma once

#include <cstdint>
#include <optional>

#include "prize/view.hpp"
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

/// A bound in one pass: each terminal but one pays its prize, or an edge of its own.
[[nodiscard]] Weight bound_by_cheapest_edges(const PrizeView& graph, const kernels::Team& team);

}  // namespace orbweave::prize
