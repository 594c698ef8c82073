// The search for a shallow tree: anneal its levels, key paths and centre,
// restart from other centres, and bound it on the layered graph.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

void improve(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::shallow
