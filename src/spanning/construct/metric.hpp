// The algorithms for complete graphs that obey the triangle inequality. Both scale the opening
// costs up, run Jain, Mahdian and Saberi's facility location, open at the true costs whatever else
// pays for itself, and join the facilities by their minimum spanning tree. Each throws
// NotMetricError for any other graph. Points under rounded distances are accepted, with no factor.
// Sources: Li, Wang, Fleischer, Ge and Zhu, "Approximating spanning tree with weighted inner
// nodes", sections 3 and 4.1; Mahdian, Ye and Zhang, "Improved approximation algorithms for metric
// facility location problems", 2002.
#pragma once

#include <vector>

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// Algorithm 2: 1.52 for the facilities and 2 for their tree.
[[nodiscard]] Construction metric_facility(const Problem& problem);

/// Section 4.1: the scale that balances the factors on vertices and on edges, at 3.106.
[[nodiscard]] Construction metric_scaled(const Problem& problem);

/// The facilities under a scale, in the order opened. The graph must be complete.
[[nodiscard]] std::vector<Vertex> metric_facilities(const Problem& problem, double scale);

}  // namespace orbweave::spanning
