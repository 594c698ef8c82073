// Roots a tree that is given by its edges, and numbers it in preorder, with no search.
//
// An Euler tour walks each edge down and up again. The arc that follows another is known locally,
// so it only remains to rank the arcs along that list. The list is cut at evenly spread arcs, and
// the team walks the pieces. O(n) work, whatever the depth of the tree.
// Sources: Tarjan and Vishkin, "An efficient parallel biconnectivity algorithm", 1985; Helman and
// JaJa, "Designing practical efficient algorithms for symmetric multiprocessors", 1999.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "orbweave/types.hpp"

namespace orbweave::kernels {

/// A vertex of a rooted tree, at its position in the preorder.
struct RootedNode {
  Vertex vertex;
  Vertex parent;  ///< Its position. The root is at 0, and is its own parent.
  Vertex end;     ///< The subtree is the positions from this one to before `end`.
  Vertex depth;
  Vertex edge;  ///< The index of the edge to the parent, or kNoVertex.
};

/// `edges` are those of one tree, which holds `root`, among vertices below `vertex_count`. There
/// are fewer than 2^31 of them.
[[nodiscard]] PageVector<RootedNode> root_tree(const Team& team, Vertex vertex_count,
                                               std::span<const Edge> edges, Vertex root);

}  // namespace orbweave::kernels
