// What a spanning-tree algorithm is given, and what it gives back.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "graph/network.hpp"
#include "orbweave/result.hpp"
#include "runtime/context.hpp"
#include "solve/construction.hpp"
#include "solve/incumbent.hpp"

namespace orbweave::spanning {

using graph::GraphRows;
using graph::PointRows;

/// The algorithms get three vertices or more, so every tree has an inner one.
struct Problem : graph::Network {
  std::span<const Weight> weights;  ///< One for each vertex.
  runtime::Context& context;
  bool integral = false;  ///< Whether every weight and distance is an integer.
  std::string_view steiner_algorithm = "auto";  ///< As in Options.

  [[nodiscard]] Vertex vertex_count() const noexcept { return static_cast<Vertex>(weights.size()); }

  [[nodiscard]] runtime::Tolerance tolerance() const noexcept {
    return {integral, 2 * weights.size()};
  }

  /// For any thread, before it scans some vertices: throws LimitError if the solve must stop. One
  /// scan among points may read them all, which no count of steps foresees.
  void checkpoint_among_points() const {
    if (plane() != nullptr) context.monitor.for_task().poll_or_throw();
  }

  [[nodiscard]] Vertex largest_degree() const {
    return std::visit([&](const auto& own) { return own.largest_degree(context.team); }, rows);
  }
};

/// The edges of a spanning tree, each with u < v.
using Tree = std::vector<Edge>;

using Construction = solve::Construction<Tree>;
using Incumbent = solve::Incumbent<Tree>;

[[nodiscard]] inline Edge ordered_edge(Vertex u, Vertex v, Weight weight) noexcept {
  return {std::min(u, v), std::max(u, v), weight};
}

}  // namespace orbweave::spanning
