// Where targets are few, a set consists mostly of the paths between the members that dominate them,
// and single swaps cannot move a path. This makes those members terminals, and improves the paths
// by the local search for Steiner trees.
#pragma once

#include "domination/view.hpp"

namespace orbweave::domination {

/// A set that keeps a dominator of each target, and is no costlier.
[[nodiscard]] Solution reroute(const DominationView& view, const Solution& start,
                               WorkBudget& budget);

}  // namespace orbweave::domination
