// A prize-collecting problem as the solver sees it. A vertex has a weight or a prize, and never
// both. A tree costs the weights of its edges and vertices, plus the prizes that it leaves out.
//
// A solution is a set of vertices, one at least, that induces a connected subgraph. Its tree is the
// minimum spanning tree of that.
#pragma once

#include <cstddef>
#include <limits>
#include <span>

#include "steiner/view.hpp"

namespace orbweave::prize {

using runtime::Counter;
using runtime::Steps;
using runtime::Tolerance;
using runtime::WorkBudget;
using solve::Solution;
using solve::united;
using steiner::kHeapSteps;

/// The prize of a vertex that every answer must hold.
inline constexpr Weight kRequired = std::numeric_limits<Weight>::infinity();

struct PrizeView {
  Csr rows;  ///< With edge weights and vertex weights.
  std::span<const Weight> prizes;
  /// The vertices that have a prize, the required ones too, in ascending order.
  std::span<const Vertex> terminals;

  [[nodiscard]] Vertex vertex_count() const noexcept { return static_cast<Vertex>(prizes.size()); }
  /// In vertices and arcs.
  [[nodiscard]] std::size_t size() const noexcept { return vertex_count() + rows.heads.size(); }
  [[nodiscard]] bool is_terminal(Vertex v) const noexcept { return prizes[v] > 0; }
  [[nodiscard]] bool is_required(Vertex v) const noexcept { return prizes[v] == kRequired; }
  [[nodiscard]] Weight weight(Vertex v) const noexcept { return rows.vertex_weights[v]; }
  [[nodiscard]] std::size_t degree(Vertex v) const noexcept {
    return rows.offsets[v + 1] - rows.offsets[v];
  }

  /// Calls `visit(neighbour, edge_weight)`.
  template <typename Visit>
  void for_each_arc(Vertex v, const Visit& visit) const {
    for (ArcIndex arc = rows.offsets[v], end = rows.offsets[v + 1]; arc < end; ++arc) {
      visit(rows.heads[arc], rows.edge_weights[arc]);
    }
  }
};

}  // namespace orbweave::prize
