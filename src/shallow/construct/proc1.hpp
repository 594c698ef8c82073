// Kortsarz and Peleg's Alg2. With mu = terminals^epsilon, Proc1 covers an epsilon of t terminals:
// by SP if t <= 3 mu, and otherwise by the cheapest path to a vertex plus that vertex's own Proc1
// for t / (3 mu), again and again. Alg2 asks for all that is uncovered until nothing is.
//
// Of equal costs it takes the lowest vertex, and then the lowest height.
// Source: Kortsarz and Peleg, "Approximating the weight of shallow Steiner trees", section 4.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// Epsilon must be below 1.
[[nodiscard]] Construction proc1(const Problem& problem);

/// For each root, if no call were pruned.
[[nodiscard]] double proc1_steps(const Problem& problem);

}  // namespace orbweave::shallow
