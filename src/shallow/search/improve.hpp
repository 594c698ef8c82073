// Improves a shallow tree. Simulated annealing changes its levels, key paths and centre, restarts
// try other centres, and dual ascent on the layered graph raises the bound.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

void improve(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::shallow
