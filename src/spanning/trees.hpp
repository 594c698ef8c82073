// Builds spanning trees from their inner parts, and prices them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// The minimum spanning tree, where an edge also costs the `surcharges` of its ends, if there are
/// any. The edges have their own weights.
[[nodiscard]] std::vector<Edge> minimum_tree(const Problem& problem,
                                             std::span<const Weight> surcharges = {});

/// That of some vertices alone, which are connected and in ascending order.
[[nodiscard]] std::vector<Edge> minimum_tree_of(const Problem& problem,
                                                std::span<const Vertex> hubs);

/// Gives each vertex outside `inside` its cheapest edge to one of the `hubs`, which are inside.
/// Both lists are in ascending order.
void attach_leaves(const Problem& problem, std::span<const Vertex> inside,
                   std::span<const Vertex> hubs, std::vector<Edge>& edges);

/// The best tree whose inner vertices are among the `hubs`: their minimum spanning tree, and each
/// other vertex's cheapest edge to one. They must be connected and dominate, and be in ascending
/// order.
[[nodiscard]] std::vector<Edge> tree_through(const Problem& problem, std::span<const Vertex> hubs);

/// Those of degree two or more, in ascending order.
[[nodiscard]] std::vector<Vertex> inner_vertices(const Problem& problem,
                                                 std::span<const Edge> edges);

[[nodiscard]] Weight weight_of(const Problem& problem, std::span<const Edge> edges);
[[nodiscard]] Weight weight_of(const Problem& problem, std::span<const Vertex> vertices);
/// That of the edges and of their inner vertices.
[[nodiscard]] Weight cost_of(const Problem& problem, std::span<const Edge> edges);

}  // namespace orbweave::spanning
