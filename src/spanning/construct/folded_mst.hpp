// The minimum spanning tree once each edge has taken on the weights of both its ends. Every tree
// then pays for each vertex as often as its degree, so with one payment taken off, this one costs
// at most (largest degree - 1) times the optimum.
// Source: Li, Wang, Fleischer, Ge and Zhu, "Approximating spanning tree with weighted inner nodes",
// section 6.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

[[nodiscard]] Construction folded_mst(const Problem& problem);

}  // namespace orbweave::spanning
