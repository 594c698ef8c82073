// The edges that a greedy has bought, and the graph as it looks after that.
#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "kernels/buffer.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

class ResidualGraph {
 public:
  explicit ResidualGraph(const Problem& problem);

  /// The graph to search. Under demands, bought edges are free in it, since paths may run through
  /// inactive trees. Otherwise they end at the first tree, and it is the graph itself.
  [[nodiscard]] const Csr& csr() const noexcept { return residual_; }

  /// The weight of an edge in the residual graph.
  [[nodiscard]] Weight price(Vertex u, Vertex v) const { return residual_.edge_weights[arc(u, v)]; }
  void buy(Vertex u, Vertex v);

  /// The bought edges under their own weights, in the order of purchase, and after them the edge
  /// from each of `vertices` to its `parent`, if it has one.
  [[nodiscard]] std::vector<Edge> edges(std::span<const Vertex> vertices = {},
                                        const std::function<Vertex(Vertex)>& parent = {}) const;

 private:
  [[nodiscard]] ArcIndex arc(Vertex tail, Vertex head) const;

  const Problem& problem_;
  Csr residual_;
  kernels::Buffer<Weight> residual_weights_;
  std::vector<std::pair<Vertex, Vertex>> bought_;
};

/// The terminals and `edges`, less the costliest edge of each cycle. Edges may repeat.
[[nodiscard]] Subgraph forest_of(const Problem& problem, std::span<const Edge> edges);

}  // namespace orbweave::steiner
