// Seeded instances for round trips through files.
#pragma once

#include <cmath>

#include "orbweave/instance.hpp"
#include "tests/graph/support.hpp"

namespace orbweave::test {

/// Weights run from tiny to large, with all their bits in use, and some are integers.
inline Instance random_instance(kernels::Random& random, Vertex vertices, std::size_t edge_count) {
  const auto weight = [&] {
    if (random.below(3) == 0) return static_cast<Weight>(random.below(1'000'000));
    return std::ldexp(random.fraction(), 30 - static_cast<int>(random.below(900)));
  };
  std::vector<Edge> edges = random_edges(random, vertices, edge_count);
  for (Edge& edge : edges) edge.weight = weight();
  std::vector<Weight> vertex_weights(random.below(4) == 0 ? 0 : vertices);
  std::ranges::generate(vertex_weights, weight);

  Instance instance{.graph = Graph::from_edges(vertices, edges, vertex_weights, 1),
                    .labels = Labels::from_one(vertices),
                    .fixed_cost = random.below(2) == 0 ? 0 : weight()};
  const bool has_coordinates = random.below(2) == 0;
  for (Vertex v = 0; v < vertices; ++v) {
    if (random.below(3) == 0) instance.terminals.push_back(v);
    if (has_coordinates) instance.coordinates.push_back({-weight(), weight() * 1e200});
  }
  return instance;
}

/// The vertices are named from 1.
inline Instance numbered(Graph graph) {
  const Labels labels = Labels::from_one(graph.vertex_count());
  return {.graph = std::move(graph), .labels = labels};
}

/// Names that some format could take for its own syntax.
inline std::vector<std::string> awkward_names() {
  return {"Le Mans",  "a,b",    "a;b",    "a|b",     "tab\there", "\"quoted\"", "#hash",
          "%percent", "=1+1",   "+SUM1",  "-cmd",    "@home",     "'tick",      "'=1",
          "source",   "target", "weight", "007",     "7",         "1.5",        "Zürich",
          "<b>&amp;", "back\\", "sep=;",  "SECTION", "p",         "---"};
}

}  // namespace orbweave::test
