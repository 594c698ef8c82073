// The minimum spanning tree of points, by Boruvka's algorithm on a k-d tree.
//
// In a round, each point seeks its cheapest edge out of its piece. It skips the nodes that lie
// wholly in that piece, and gives up beyond the best edge that the piece has so far. What it has
// learned stays true, so in later rounds only the points near a border search at all. There are
// O(log n) rounds, and a search takes O(log n) on ordinary inputs.
// Source: Bentley and Friedman, "Fast algorithms for constructing minimal spanning trees in
// coordinate spaces", 1978.
#pragma once

#include <span>
#include <vector>

#include "kernels/function_ref.hpp"
#include "kernels/plane.hpp"

namespace orbweave::kernels {

/// An edge also costs the `surcharges` of its ends, if there are any. The edges have their
/// distances alone, and u < v. The tree does not depend on the team.
[[nodiscard]] std::vector<Edge> euclidean_spanning_tree(const Team& team, const Plane& plane,
                                                        std::span<const Weight> surcharges = {},
                                                        OnWork on_work = kUnwatched);

}  // namespace orbweave::kernels
