// A level tree is a rooted tree in which each vertex has a level, a number that is higher than its
// parent's. Levels rule out cycles, and a limit on them limits the height. A vertex is in the tree
// if it is required or has a child, and it pays its weight, or price, if it has a child. That
// covers trees of bounded diameter, and spanning trees that pay for their inner vertices.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/owned_csr.hpp"
#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"
#include "search/solution.hpp"

namespace orbweave::search {

/// A Solution numbers arcs as it does vertices.
inline constexpr ArcIndex kMostLevelArcs = kNoVertex;

/// A vertex of a level tree.
struct LevelNode {
  Vertex parent = kNoVertex;
  Hops level = 0;  ///< Below its children's. It means nothing while it has none.
  Vertex children = 0;
  bool is_root = false;
  std::uint16_t claim = 0;  ///< For `Proposals::commit`.
  Weight edge = 0;          ///< To its parent.
};

/// A view. Each row is in the order of its edges' weights, so that a scan can end early.
struct LevelGraph {
  Csr rows;  ///< The vertices' weights are their prices.
  std::span<const std::uint8_t> required;
  Hops height;
  /// Every vertex is required and the height is no limit, so any inner vertex may be the one root.
  bool is_spanning = false;

  [[nodiscard]] Vertex vertex_count() const noexcept {
    return static_cast<Vertex>(required.size());
  }
  /// A move that cuts a hub off may read all of its row, so its neighbours must not each try one.
  [[nodiscard]] bool is_hub(Vertex v) const noexcept {
    constexpr ArcIndex kLeastDegree = 256;
    return rows.offsets[v + 1] - rows.offsets[v] >= kLeastDegree;
  }
  /// Whether `v` is in the tree, where it has this node.
  [[nodiscard]] bool holds(Vertex v, const LevelNode& node) const noexcept {
    return node.children > 0 || required[v] != 0;
  }
};

/// The rows of a graph, sorted for a LevelGraph. O(m log n).
[[nodiscard]] graph::OwnedCsr rows_by_weight(const Csr& graph, const runtime::Context& context);

/// One for each vertex. A root counts one child more than it has, so it always pays its price.
struct LevelTree {
  kernels::PageVector<LevelNode> vertices;
  /// One, or two neighbours at level 0, of which the second pays for their edge.
  std::vector<Vertex> roots;
};

/// A Solution lists the arcs from children to parents, and both arcs between two roots. The tree
/// must have an edge.
[[nodiscard]] Solution encode(const kernels::Team& team, const LevelGraph& graph,
                              const LevelTree& tree);
/// The levels are all 0, and must be drawn before any move.
[[nodiscard]] LevelTree decode_without_levels(const kernels::Team& team, const LevelGraph& graph,
                                              const Solution& solution);
/// The levels are the depths.
[[nodiscard]] LevelTree decode(const LevelGraph& graph, const Solution& solution);

/// The tree of some edges, as it hangs from the roots. The levels are the depths.
[[nodiscard]] LevelTree hang_from(const kernels::Team& team, Vertex vertex_count,
                                  std::span<const Edge> edges, std::span<const Vertex> roots);
/// Whether a solution is a tree within the height that holds the required vertices.
[[nodiscard]] bool is_level_tree(const LevelGraph& graph, const Solution& solution);

/// Each with u < v.
[[nodiscard]] std::vector<Edge> edges_of(const kernels::Team& team, const LevelGraph& graph,
                                         const Solution& solution);

}  // namespace orbweave::search
