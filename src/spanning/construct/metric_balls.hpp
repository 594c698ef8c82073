// A tree for a million points. It takes the vertices in the order of the radii of their balls (see
// bound/balls.hpp), and opens each that has no open one within one and a half times its own radius.
// The open ones are joined by their minimum spanning tree, and the others are leaves. Where
// vertices weigh so little that the minimum spanning tree of all is cheaper, it returns that.
//
// Mettu and Plaxton keep twice the radius clear, and prove a factor of 3 for the facilities. In the
// plane that leaves little more than half as many as are best. So this claims only what its bound
// proves for the instance in hand. O(n log n) on points, and in parallel.
// Source: Mettu and Plaxton, "The online median problem", 2003.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// Throws NotMetricError for a graph that is no metric.
[[nodiscard]] Construction metric_balls(const Problem& problem);

}  // namespace orbweave::spanning
