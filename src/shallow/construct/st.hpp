// Kortsarz and Peleg's Alg1. ST covers a wanted number of terminals from a root within a height. It
// takes, again and again, the child and the child's own ST that cost the least for each terminal.
// Alg1 asks for 1/q of what is uncovered until nothing is, for a factor of e 2^(q-1) q ln
// (terminals).
//
// A call counts its own root if that is uncovered. It may pass through its callers' roots again,
// since Merge then keeps the higher entry; so its result depends on its arguments alone, and is
// kept. Of equal ratios it takes the most terminals, and then the lowest child, height and number
// wanted.
// Source: Kortsarz and Peleg, "Approximating the weight of shallow Steiner trees", section 3.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

[[nodiscard]] Construction st(const Problem& problem);

/// For each root, if no call were pruned.
[[nodiscard]] double st_steps(const Problem& problem);
/// Apart from the terminals' paths.
[[nodiscard]] double st_bytes(const Problem& problem);

}  // namespace orbweave::shallow
