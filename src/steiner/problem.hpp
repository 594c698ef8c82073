// What a Steiner algorithm is given, and what it gives back.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/parallel.hpp"
#include "orbweave/forest.hpp"
#include "orbweave/graph.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::steiner {

struct Problem {
  const Graph& graph;
  std::span<const Vertex> terminals;  ///< One or more, distinct, in ascending order.
  std::optional<double> epsilon;
  const kernels::Team& team;
  runtime::Monitor& monitor;
  /// Null for a tree. Otherwise its terminals are `terminals`, and some forest meets it.
  const ProperFunction* demands = nullptr;
  std::optional<std::uint64_t> memory_limit;  ///< As in Options.
};

struct Subgraph {
  std::vector<Vertex> vertices;  ///< In ascending order.
  std::vector<Edge> edges;       ///< Each with u < v.
};

/// The edge between two neighbours, as a Subgraph holds it.
[[nodiscard]] inline Edge edge_between(const Graph& graph, Vertex u, Vertex v) {
  return {std::min(u, v), std::max(u, v), graph.edge_weight(u, v).value()};
}

[[nodiscard]] inline Weight weight_of(const Problem& problem, std::span<const Vertex> vertices) {
  return kernels::reduce(problem.team, vertices.size(), Weight{0},
                         [&](std::size_t i) { return problem.graph.vertex_weight(vertices[i]); });
}

/// What a tree pays beside its terminals.
[[nodiscard]] inline Weight connection_cost(const Problem& problem, const Subgraph& tree) {
  const std::size_t edges = tree.edges.size();
  return kernels::reduce(problem.team, edges + tree.vertices.size(), Weight{0}, [&](std::size_t i) {
    if (i < edges) return tree.edges[i].weight;
    const Vertex v = tree.vertices[i - edges];
    return std::ranges::binary_search(problem.terminals, v) ? 0 : problem.graph.vertex_weight(v);
  });
}

struct Construction {
  Subgraph tree;  ///< Or a forest, under demands.
  /// A lower bound on what the optimum pays beside its terminals, up to rounding.
  Weight connection_bound = 0;
  std::optional<double> guarantee;  ///< 1 says that the tree is optimal.
  std::optional<Status> stop;       ///< Set if the monitor cut the algorithm short.
};

}  // namespace orbweave::steiner
