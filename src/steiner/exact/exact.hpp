// An optimal tree for few terminals: a known tree sets an upper bound, and the Dreyfus-Wagner
// algorithm either finds the cheapest tree below it or proves that there is none.
#pragma once

#include <span>

#include "steiner/problem.hpp"
#include "steiner/terminal_sets.hpp"

namespace orbweave::steiner {

/// Throws LimitError at once if the work or the memory, in the worst case, is past its limit. If
/// the monitor stops it, it returns Klein and Ravi's tree, with `stop` set.
[[nodiscard]] Construction exact(const Problem& problem);

/// The same from a tree that holds the terminals, which comes back if none is cheaper.
[[nodiscard]] Construction exact(const Problem& problem, Construction known);

/// The same for a tree that must also reach the groups, in a connected graph. It then needs no
/// terminal. If the monitor stops it and there are groups, the tree has no factor and no bound.
[[nodiscard]] Construction exact(const Problem& problem, std::span<const Group> groups);

/// Whether `exact` fits in memory, and takes about a second at worst.
[[nodiscard]] bool exact_is_quick(const Problem& problem);

}  // namespace orbweave::steiner
