// A bound from facility location, for points and other complete graphs.
//
// The ball of a vertex i is just large enough to pay for it: its radius r(i) is the largest r for
// which the sum of r - d(i, j), over the other vertices j in it, is at most w(i). Give each vertex
// j the budget a(j), the least of max(r(i), d(i, j)) over all i. Then the children of an inner
// vertex have no more to spare, beyond their edges, than it weighs. So each vertex but the root
// accounts for its budget, and for what its edge costs above that. With the budgets capped at A,
// the second part is at least the sum of d - A over the longer edges of a minimum spanning tree.
//
// A ball with many points is measured in clumps: nodes of the k-d tree that are small beside its
// radius. That can only shrink it, and keeps the work for each ball near 100 steps and O(log n).
// Source: Mettu and Plaxton, "The online median problem", 2003, for the radii.
#pragma once

#include <span>

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// For each vertex, r(i) or a little less.
[[nodiscard]] kernels::PageVector<Weight> ball_radii(const Problem& problem);

/// It is safe, and no lower than the minimum spanning tree with the lightest vertex.
[[nodiscard]] Weight ball_bound(const Problem& problem, std::span<const Weight> radii,
                                std::span<const Edge> minimum_tree);

}  // namespace orbweave::spanning
