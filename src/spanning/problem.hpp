// What a spanning-tree algorithm is given, and what it gives back.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "graph/network.hpp"
#include "kernels/team.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::spanning {

using graph::GraphRows;
using graph::PointRows;

/// The algorithms get three vertices or more, so every tree has an inner one.
struct Problem : graph::Network {
  std::span<const Weight> weights;  ///< One for each vertex.
  const Options& options;
  const kernels::Team& team;
  runtime::Monitor& monitor;
  bool whole = false;  ///< Whether every weight and distance is a whole number.

  [[nodiscard]] Vertex vertex_count() const noexcept { return static_cast<Vertex>(weights.size()); }

  /// In the sum of a cost or a bound.
  [[nodiscard]] std::size_t most_terms() const noexcept { return 2 * weights.size(); }

  [[nodiscard]] Vertex largest_degree() const {
    return std::visit([&](const auto& own) { return own.largest_degree(team); }, rows);
  }
};

struct Construction {
  std::vector<Edge> edges;  ///< Of a spanning tree, each with u < v.
  Weight bound = 0;         ///< On the optimum. The driver takes an algorithm's rounding off.
  std::optional<double> guarantee;  ///< 1 says that the tree is optimal.
  std::optional<Status> stop;       ///< Set if the monitor cut the algorithm short.
};

[[nodiscard]] inline Edge ordered_edge(Vertex u, Vertex v, Weight weight) noexcept {
  return {std::min(u, v), std::max(u, v), weight};
}

}  // namespace orbweave::spanning
