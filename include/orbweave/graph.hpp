// An undirected graph with weights on its edges and vertices.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave {

/// A graph in compressed sparse rows. Row v is the arcs `offsets[v]` to `offsets[v + 1]`, with
/// strictly ascending heads and no loop. Each edge stands in the rows of both its ends.
struct Csr {
  std::span<const ArcIndex> offsets;       ///< One for each vertex, and one more.
  std::span<const Vertex> heads;           ///< One for each arc.
  std::span<const Weight> edge_weights;    ///< One for each arc.
  std::span<const Weight> vertex_weights;  ///< One for each vertex.
};

/// Immutable, so any number of threads may share one. A copy shares the arrays, and is cheap.
///
/// Whatever makes a graph checks it, and throws InputError for a vertex that does not exist, a
/// weight that is negative, not finite or too close to 0, or weights that add up to more than
/// `kMaxTotalWeight`. `threads` is as in Options.
class Graph {
 public:
  /// The graph with no vertices.
  Graph();

  /// Copies an edge list. Loops are dropped, and the cheapest of parallel edges is kept.
  /// `vertex_weights` has one entry for each vertex, or is empty: see `has_vertex_weights`.
  static Graph from_edges(Vertex vertex_count, std::span<const Edge> edges,
                          std::span<const Weight> vertex_weights = {}, int threads = 0);

  /// Uses the caller's arrays in place. They must outlive the graph and its copies, unchanged.
  /// `csr.vertex_weights` may be empty, as above, and so may `csr.edge_weights`: then each edge
  /// weighs 1. The graph and its copies keep `owner`, which may hold the arrays.
  static Graph borrow(const Csr& csr, int threads = 0, std::shared_ptr<const void> owner = {});

  /// The same rows and vertex weights, shared with this graph, in which each edge weighs 1.
  [[nodiscard]] Graph without_edge_weights() const;

  /// The same edges, shared with this graph, under other vertex weights.
  [[nodiscard]] Graph with_vertex_weights(std::vector<Weight> vertex_weights) const;

  [[nodiscard]] Vertex vertex_count() const noexcept {
    return static_cast<Vertex>(csr_.vertex_weights.size());
  }
  [[nodiscard]] std::size_t edge_count() const noexcept { return csr_.heads.size() / 2; }
  [[nodiscard]] const Csr& csr() const noexcept { return csr_; }

  /// The neighbours of `v`, in ascending order.
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const {
    return csr_.heads.subspan(csr_.offsets[v], csr_.offsets[v + 1] - csr_.offsets[v]);
  }
  /// The weights of the edges to `neighbours(v)`, in the same order.
  [[nodiscard]] std::span<const Weight> edge_weights(Vertex v) const {
    return csr_.edge_weights.subspan(csr_.offsets[v], csr_.offsets[v + 1] - csr_.offsets[v]);
  }
  [[nodiscard]] Weight vertex_weight(Vertex v) const { return csr_.vertex_weights[v]; }
  /// The weight of the edge between two vertices, if there is one. Takes O(log degree(u)).
  [[nodiscard]] std::optional<Weight> edge_weight(Vertex u, Vertex v) const;

  /// Whether the graph was given vertex weights, if only zeros. If not, `vertex_weight` is 0, and
  /// the problems whose cost is in the vertices alone count each one as 1.
  [[nodiscard]] bool has_vertex_weights() const noexcept { return has_vertex_weights_; }

  /// Whether every edge and vertex weight is an integer.
  [[nodiscard]] bool has_integer_weights() const noexcept {
    return integer_edge_weights_ && integer_vertex_weights_;
  }

 private:
  struct Assembly;

  Csr csr_;
  std::shared_ptr<const void> edge_storage_;
  std::shared_ptr<const void> vertex_storage_;
  Weight total_edge_weight_ = 0;
  bool has_vertex_weights_ = false;
  bool integer_edge_weights_ = true;
  bool integer_vertex_weights_ = true;
};

/// For each vertex, the number of its connected component. Components are numbered from 0, in
/// the order of their lowest vertices.
[[nodiscard]] std::vector<Vertex> connected_components(const Graph& graph);

}  // namespace orbweave
