// Klein and Ravi's greedy: contract the spider of least ratio until no tree is active. The answer
// costs at most 2 ln k times the optimum.
// Source: Klein and Ravi, "A nearly best-possible approximation algorithm for node-weighted Steiner
// trees", 1995, sections 2 and 5.
#pragma once

#include "steiner/problem.hpp"

namespace orbweave::steiner {

class SpiderTrace;

[[nodiscard]] Construction klein_ravi(const Problem& problem, SpiderTrace* trace = nullptr);

}  // namespace orbweave::steiner
