// The graph that the solvers pass around: arrays that someone else owns, and that are known to be
// valid. Only the public `Graph` checks its arrays, so a view of other weights costs nothing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>

#include "orbweave/graph.hpp"

namespace orbweave {

/// Its members mean what those of `Graph` do.
class GraphView {
 public:
  /// `integral` may be false though all weights are integers. That only weakens bounds.
  explicit GraphView(const Csr& csr, bool integral = false, bool has_vertex_weights = true)
      : csr_(csr), integral_(integral), has_vertex_weights_(has_vertex_weights) {}
  // NOLINTNEXTLINE(google-explicit-constructor): a graph is viewed as a string is.
  GraphView(const Graph& graph)
      : GraphView(graph.csr(), graph.has_integer_weights(), graph.has_vertex_weights()) {}

  /// The new weights must be integers if the old ones are.
  [[nodiscard]] GraphView with_vertex_weights(std::span<const Weight> weights) const {
    return GraphView({csr_.offsets, csr_.heads, csr_.edge_weights, weights}, integral_);
  }

  [[nodiscard]] const Csr& csr() const noexcept { return csr_; }
  [[nodiscard]] Vertex vertex_count() const noexcept {
    return static_cast<Vertex>(csr_.offsets.size() - 1);
  }
  [[nodiscard]] std::size_t edge_count() const noexcept { return csr_.heads.size() / 2; }
  /// Its vertices and arcs.
  [[nodiscard]] std::size_t size() const noexcept { return vertex_count() + csr_.heads.size(); }

  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const { return row(csr_.heads, v); }
  [[nodiscard]] std::span<const Weight> edge_weights(Vertex v) const {
    return row(csr_.edge_weights, v);
  }
  [[nodiscard]] Weight vertex_weight(Vertex v) const { return csr_.vertex_weights[v]; }

  [[nodiscard]] std::optional<Weight> edge_weight(Vertex u, Vertex v) const {
    const std::span<const Vertex> heads = neighbours(u);
    const auto found = std::ranges::lower_bound(heads, v);
    if (found == heads.end() || *found != v) return std::nullopt;
    return edge_weights(u)[static_cast<std::size_t>(found - heads.begin())];
  }

  [[nodiscard]] bool has_vertex_weights() const noexcept { return has_vertex_weights_; }
  [[nodiscard]] bool has_integer_weights() const noexcept { return integral_; }

 private:
  template <typename T>
  [[nodiscard]] std::span<const T> row(std::span<const T> per_arc, Vertex v) const {
    return per_arc.subspan(csr_.offsets[v], csr_.offsets[v + 1] - csr_.offsets[v]);
  }

  Csr csr_;
  bool integral_;
  bool has_vertex_weights_;
};

}  // namespace orbweave
