// The cut vertices of a graph, in parallel and with no depth-first search.
//
// Any spanning tree is numbered in preorder. A tree edge is a fence if no edge from the subtree
// below it leaves the subtree of its upper end. The skeleton consists of the other tree edges, and
// of the edges between vertices of which neither is an ancestor of the other. Each of its
// components is a biconnected component of the graph, less the vertex that it hangs on. The work is
// that of two searches for components and one pass over the arcs, with O(n) memory. It reads no
// weights.
// Source: Dong, Wang, Gu and Sun, "Provably fast and space-efficient parallel biconnectivity",
// 2023.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/buffer.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

/// For each vertex of a connected graph, 1 if it lies on every path between two other vertices that
/// are required, and otherwise 0. Those are distinct, and an empty `required` stands for all.
[[nodiscard]] PageVector<std::uint8_t> cut_vertices(const Team& team, const Csr& graph,
                                                    std::span<const Vertex> required = {},
                                                    OnWork on_work = kUnwatched);

}  // namespace orbweave::kernels
