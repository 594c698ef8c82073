// The edges at a vertex, from a graph or from a point set. The algorithms are templates over these
// two, so each is written once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <variant>

#include "kernels/graph_view.hpp"
#include "kernels/plane.hpp"
#include "kernels/rows.hpp"

namespace orbweave::graph {

struct GraphRows {
  GraphView graph;

  [[nodiscard]] Vertex degree(Vertex v) const noexcept { return kernels::degree(graph.csr(), v); }
  [[nodiscard]] Vertex largest_degree(const kernels::Team& team) const {
    return kernels::largest_degree(team, graph.csr());
  }
  /// About how many steps a scan takes.
  [[nodiscard]] std::size_t scan_cost() const noexcept {
    return 1 + 2 * graph.edge_count() / graph.vertex_count();
  }
  [[nodiscard]] Weight weight(Vertex u, Vertex v) const { return graph.edge_weight(u, v).value(); }

  /// Calls `visit(neighbour, weight)` for each edge of at most `limit`, which `visit` may lower.
  /// `enters` prunes the search among points, as in `Plane::search`.
  template <typename Visit, typename Enters = decltype(kernels::kEveryNode)>
  void for_each_edge(Vertex v, const Weight& limit, const Visit& visit,
                     const Enters& /*enters*/ = kernels::kEveryNode) const {
    const Csr& csr = graph.csr();
    const ArcIndex end = csr.offsets[v + 1];
    for (ArcIndex arc = csr.offsets[v]; arc < end; ++arc) {
      if (csr.edge_weights[arc] <= limit) visit(csr.heads[arc], csr.edge_weights[arc]);
    }
  }

  /// As in Plane.
  template <typename Accepts, typename Enters>
  [[nodiscard]] kernels::Neighbour nearest(Vertex v, kernels::Neighbour best,
                                           const Accepts& accepts, const Enters& /*enters*/) const {
    for_each_edge(v, best.distance, [&](Vertex u, Weight weight) {
      if (weight < best.distance && accepts(u)) best = {u, weight};
    });
    return best;
  }

  /// Calls `body(index)` for each of `vertices`, and `fetch` on it and its neighbours before that.
  template <typename Fetch, typename Body>
  void for_each_row(std::span<const Vertex> vertices, const Fetch& fetch, const Body& body) const {
    const Csr& csr = graph.csr();
    const auto fetch_row = [&](Vertex v) {
      kernels::prefetch(csr.edge_weights.data() + csr.offsets[v]);
      kernels::prefetch(csr.edge_weights.data() + csr.offsets[v + 1] - 1);
      fetch(v);
    };
    kernels::for_each_row(csr, vertices, fetch_row, fetch, body);
  }
};

struct PointRows {
  const kernels::Plane& plane;

  [[nodiscard]] Vertex degree(Vertex /*v*/) const noexcept { return plane.size() - 1; }
  [[nodiscard]] Vertex largest_degree(const kernels::Team& /*team*/) const { return degree(0); }
  [[nodiscard]] std::size_t scan_cost() const noexcept {
    return std::min<std::size_t>(plane.size(), 256);
  }
  [[nodiscard]] Weight weight(Vertex u, Vertex v) const { return plane.distance(u, v); }

  template <typename Visit, typename Enters = decltype(kernels::kEveryNode)>
  void for_each_edge(Vertex v, const Weight& limit, const Visit& visit,
                     const Enters& enters = kernels::kEveryNode) const {
    plane.for_each_within(v, limit, visit, enters);
  }

  template <typename Accepts, typename Enters>
  [[nodiscard]] kernels::Neighbour nearest(Vertex v, kernels::Neighbour best,
                                           const Accepts& accepts, const Enters& enters) const {
    return plane.nearest(v, best, accepts, enters);
  }

  template <typename Fetch, typename Body>
  void for_each_row(std::span<const Vertex> vertices, const Fetch& /*fetch*/,
                    const Body& body) const {
    for (std::size_t index = 0; index < vertices.size(); ++index) body(index);
  }
};

/// A connected graph, or points.
struct Network {
  std::variant<GraphRows, PointRows> rows;

  /// One of these two is null.
  [[nodiscard]] const GraphView* graph() const noexcept {
    const auto* const own = std::get_if<GraphRows>(&rows);
    return own != nullptr ? &own->graph : nullptr;
  }
  [[nodiscard]] const kernels::Plane* plane() const noexcept {
    const auto* const own = std::get_if<PointRows>(&rows);
    return own != nullptr ? &own->plane : nullptr;
  }

  [[nodiscard]] Weight weight(Vertex u, Vertex v) const {
    return std::visit([=](const auto& own) { return own.weight(u, v); }, rows);
  }

  /// The mean degree at the end of an edge, which is what a search meets.
  [[nodiscard]] double degree_at_edge() const {
    if (plane() != nullptr) return plane()->size() - 1.0;
    double squares = 0;
    for (Vertex v = 0; v < graph()->vertex_count(); ++v) {
      const double degree = kernels::degree(graph()->csr(), v);
      squares += degree * degree;
    }
    return squares / static_cast<double>(2 * graph()->edge_count());
  }
};

}  // namespace orbweave::graph
