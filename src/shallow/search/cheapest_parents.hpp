// Improves a shallow tree on its own vertices. Given a level for each, every vertex can take its
// cheapest parent on a lower one. A pass draws levels that the tree allows, and does that, so the
// cost never rises.
#pragma once

#include "kernels/random.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// The tree is merged and pruned, before and after. Any thread may call it. It ends early, with a
/// valid tree, if the solve must stop.
void take_cheapest_parents(const Problem& problem, Tree& tree, kernels::Random random);

}  // namespace orbweave::shallow
