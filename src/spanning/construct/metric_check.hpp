// Whether a graph is a metric. Takes O(n^3), in vector loops and in parallel.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// Throws NotMetricError with the first missing edge, or else the first edge that a path of two
/// undercuts. With weights that are not integral, a relative 1e-12 is taken for rounding.
void check_metric(const Problem& problem);

}  // namespace orbweave::spanning
