// The edges that a greedy has bought, and the graph as it looks after that.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

class ResidualGraph {
 public:
  struct Purchase {
    Vertex u;
    Vertex v;
  };

  explicit ResidualGraph(const Problem& problem);

  /// The graph to search. Under demands, the edges that were bought before the last update are free
  /// in it, since paths may run through inactive trees. Otherwise they end at the first tree, and
  /// it is the graph itself.
  [[nodiscard]] const Csr& csr() const noexcept { return residual_; }
  /// Frees the edges that were bought since, and returns `csr()`. The first call moves its weights.
  const Csr& update();

  /// The weight of an edge in `csr()`.
  [[nodiscard]] Weight price(Vertex u, Vertex v) const { return residual_.edge_weights[arc(u, v)]; }
  void buy(Vertex u, Vertex v) { bought_.push_back({u, v}); }
  /// For the caller to fill in, in place of so many calls of `buy`.
  [[nodiscard]] std::span<Purchase> make_room(std::size_t count);

  /// The bought edges under their own weights, in the order of purchase, and after them `more`.
  [[nodiscard]] std::vector<Edge> edges(std::span<const Purchase> more = {}) const;

 private:
  [[nodiscard]] ArcIndex arc(Vertex tail, Vertex head) const;

  const Problem& problem_;
  Csr residual_;
  kernels::Buffer<Weight> residual_weights_;
  kernels::PageVector<Purchase> bought_;
  std::size_t freed_ = 0;  // So many of them.
};

/// The terminals and `edges`, less the costliest edge of each cycle. Edges may repeat.
[[nodiscard]] Subgraph forest_of(const Problem& problem, std::span<const Edge> edges);

}  // namespace orbweave::steiner
