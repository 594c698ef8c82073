// A lower bound by dual ascent, in which a pendant is a sink: its members reach it for free, and no
// arc leaves it but for the root's. So there are no tolls to earn first, and the bound is of use
// after any step.
//
// The tree's root is some member of the smallest group. The ascent prices sets as if the root lay
// outside them all. A tree must enter each set that does not hold its root, so it costs at least
// the sum of all prices, less those of the sets around its root. The bound is that of the cheapest
// root.
#pragma once

#include "group/instance.hpp"

namespace orbweave::group {

/// For two groups or more, and a known tree whose `cost` is positive. The bound is safe, and at
/// most that cost. It spends what is left of the work budget at most.
[[nodiscard]] Weight ascent_bound(const Instance& instance, Weight cost, WorkBudget& budget);

}  // namespace orbweave::group
