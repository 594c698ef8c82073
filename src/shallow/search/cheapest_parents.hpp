// Improves a shallow tree without adding vertices. Once each vertex has a level, each can take its
// cheapest parent on a lower level. A pass draws random levels that the present tree obeys, and
// then chooses the parents in that way, so the cost never rises.
#pragma once

#include "kernels/random.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// The tree is merged and pruned, before and after. Any thread may call it without a team. It ends
/// early, with a valid tree, if the solve must stop.
void take_cheapest_parents(const Problem& problem, Tree& tree, kernels::Random random,
                           const kernels::Team& team = kernels::kOneThread);

}  // namespace orbweave::shallow
