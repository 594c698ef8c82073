// The search for an inner-node tree. Where the hub model fits, that is the
// Steiner search; on a larger graph, annealing.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

void improve(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::spanning
