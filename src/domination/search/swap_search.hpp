// Keeps a connected set that is cheaper than the best one found, and swaps vertices until it
// dominates every target. A step drops the member that loses least for its weight, and adds the
// best vertex at an undominated target. Each target has a penalty for going undominated, which
// rises for as long as it does, so the search turns to the targets that are hard to get.
//
// Configuration checking keeps a dropped vertex out until something near it has changed. A member
// that the test of connected_set.hpp cannot let go is set aside, until the set changes near it or
// its turn comes again. A step takes O(d^2 + d log n) for degrees of d, beside those tests. Source:
// Zhang, Li, Cai and Wang, "Efficient local search based on dynamic connectivity maintenance for
// minimum connected dominating set", 2021.
#pragma once

#include "domination/view.hpp"

namespace orbweave::domination {

/// Enough for a swap or two, and few enough that failures in one place do not hold up the others.
inline constexpr std::size_t kFewUndominated = 8;

/// The cheapest solution that the budget finds, which may be `start`. The set's pieces need not be
/// joined: none is split, and none disappears. With more than `most_undominated` targets left, it
/// has lost its way, and goes back to the best set.
[[nodiscard]] Solution swap_search(const DominationView& view, const Solution& start,
                                   std::size_t most_undominated, WorkBudget& budget);

}  // namespace orbweave::domination
