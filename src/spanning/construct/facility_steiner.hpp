// Algorithm 1: open facilities by the greedy, and join them by a Steiner tree in which they are
// free. The optimum pays for either, so the factor is the sum of theirs.
//
// The Steiner routines need stored edges, so for points they get each point's nearest few, and the
// facilities' minimum spanning tree. Under exact distances that tree costs at most twice the
// optimum, which doubles the Steiner factor. Under rounded ones there is no factor.
// Source: Li, Wang, Fleischer, Ge and Zhu, "Approximating spanning tree with weighted inner nodes",
// section 3.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

[[nodiscard]] Construction facility_steiner(const Problem& problem);

}  // namespace orbweave::spanning
