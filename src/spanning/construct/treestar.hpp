// Li, Wang, Fleischer, Ge and Zhu's greedy: contract the treestar of least ratio until one tree is
// left. star_forest.hpp says what a treestar is.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

struct TreestarTrace;

/// The exact greedy, for a factor of 2 (H(n) - 1). The bound is the largest value of the least
/// ratio times the trees left (Lemmas 6 and 7).
[[nodiscard]] Construction treestar(const Problem& problem, const TreestarTrace* trace = nullptr);

/// The greedy for many cores, for a factor of 2 (1 + epsilon) (H(n) - 1).
[[nodiscard]] Construction treestar_rounds(const Problem& problem,
                                           const TreestarTrace* trace = nullptr);

}  // namespace orbweave::spanning
