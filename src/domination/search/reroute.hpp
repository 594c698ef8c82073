// Where targets are few, a set is mostly the paths between their dominators, which single swaps
// cannot move. This hands those paths to the local search for Steiner trees.
#pragma once

#include "domination/view.hpp"

namespace orbweave::domination {

/// A set that keeps a dominator of each target, and is no costlier.
[[nodiscard]] Solution reroute(const DominationView& view, const Solution& start,
                               WorkBudget& budget);

}  // namespace orbweave::domination
