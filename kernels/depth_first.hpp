// A depth-first tree with no recursion, and the cut vertices that it shows. Both take O(m). They
// read the offsets and the heads of a graph, and none of its weights.
// Source: Hopcroft and Tarjan, "Efficient algorithms for graph manipulation", 1973.
#pragma once

#include <span>
#include <vector>

#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

/// Spans the component of its root.
struct DepthFirstTree {
  std::vector<Vertex> order;  ///< The vertices as they were reached, so the root is first.
  std::vector<Vertex>
      parents;  ///< For each position in `order`, that of its parent. The root's is 0.
};

[[nodiscard]] DepthFirstTree depth_first_tree(const Csr& graph, Vertex root,
                                              OnWork on_work = kUnwatched);

/// For each vertex of a connected graph, whether it lies on every path between two other vertices
/// that are required. An empty `required` stands for all vertices.
[[nodiscard]] std::vector<bool> cut_vertices(const Team& team, const Csr& graph,
                                             std::span<const Vertex> required = {},
                                             OnWork on_work = kUnwatched);

}  // namespace orbweave::kernels
