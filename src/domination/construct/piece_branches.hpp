// Guha and Khuller's weighted connected dominating set under their branch and bramble rules, which
// run as they do for Steiner trees, on the pieces of group_steiner.hpp and with k = n.
//
// The proofs carry over. The optimum dominates the black vertices too, so with them it is connected
// and reaches each piece: it falls apart into spiders in any state. A spider with t tips leaves at
// least t - 1 pieces fewer, and any others that it dominates or touches only speed that up.
//
// The paper makes a white piece itself the leaf, and leaves its weight out. Two white neighbours
// are then a free spider that blackens nothing. Here the leaf is a pendant of the piece's closed
// neighbourhood, so a spider always pays for a vertex that dominates it.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 6.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

// Both read no targets, and throw LimitError at once if the work or the memory is past its limit.
// If the monitor stops them, they return the answer of `piece_spiders`, with `stop` set.

/// Algorithm I: at most 1.5 ln n times the optimum.
[[nodiscard]] Construction piece_branch_spiders(const Problem& problem);

/// Algorithm II: at most 1.35 (1 + epsilon) / (1 - epsilon) ln n times the optimum. Throws
/// InputError for an epsilon of 1 or more.
[[nodiscard]] Construction piece_bramble_spiders(const Problem& problem);

}  // namespace orbweave::domination
