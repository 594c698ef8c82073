// Lower bounds on spanning trees of a graph that pay for their inner vertices. They are safe, as
// runtime/tolerance.hpp defines it: with integral weights, no rounding error makes one too high.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// Each vertex but a root has an edge of its own, which costs at least its cheapest. One pass.
[[nodiscard]] Weight cheapest_edges_bound(const Problem& problem);

/// The edges cost at least the minimum spanning tree. The inner vertices are a connected dominating
/// set, so they hold each cut vertex, and cost at least that problem's packing bound. It does
/// less work, and gives less, where it cannot pass `known`.
[[nodiscard]] Weight tree_and_backbone_bound(const Problem& problem, Weight known);

}  // namespace orbweave::spanning
