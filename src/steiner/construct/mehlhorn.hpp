// The minimum spanning tree of the terminals under their distances, with a shortest path for each
// of its edges. One Voronoi diagram finds it: the tree needs only paths that cross one boundary
// between cells. If no non-terminal has a weight, it costs at most twice the optimum.
// Source: Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988.
#pragma once

#include <span>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Vertex weights count in the distances, though they void the factor.
[[nodiscard]] Construction mehlhorn(const Problem& problem);

/// Joins `sites`, which are distinct: the terminals, and any vertices that they reach. It does so
/// under other weights: `metric` has the arcs of the problem's graph. The bound and the guarantee
/// are for those sites and weights, but the tree's edges carry the graph's own.
[[nodiscard]] Construction mehlhorn(const Problem& problem, const Csr& metric,
                                    std::span<const Vertex> sites);

/// The same where each edge weighs 1 and no vertex has a weight.
[[nodiscard]] Construction join_by_fewest_edges(const Problem& problem,
                                                std::span<const Vertex> sites);

}  // namespace orbweave::steiner
