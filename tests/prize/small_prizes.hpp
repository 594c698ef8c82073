// Seeded prize-collecting problems, and their optima by trying every set of vertices.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/disjoint_sets.hpp"
#include "kernels/random.hpp"
#include "prize/view.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::testing {

struct SmallPrizes {
  enum class VertexWeights : std::uint8_t { kNone, kWithoutPrize, kAnywhere };

  /// A third of the graphs lose some edges, and a third have required vertices.
  SmallPrizes(std::uint64_t seed, VertexWeights kind, Vertex most_vertices = 8) {
    const Instance instance = small_instance(seed, most_vertices);
    const Vertex count = instance.graph.vertex_count();
    kernels::Random random(seed);
    edges = edges_of(instance.graph);
    if (random.below(3) == 0) std::erase_if(edges, [&](Edge) { return random.below(3) == 0; });
    std::ranges::stable_sort(edges, {}, &Edge::weight);
    const bool has_required = random.below(3) == 0;
    std::vector<Weight> weights(count);
    prizes.resize(count);
    for (Vertex v = 0; v < count; ++v) {
      const Weight like = edges.empty() ? 1 : edges[random.below(edges.size())].weight;
      prizes[v] = static_cast<Weight>(random.below(4)) *
                  (like + instance.graph.vertex_weight(v) + static_cast<Weight>(seed % 2));
      if (has_required && random.below(3) == 0) prizes[v] = prize::kRequired;
      if (prizes[v] > 0) terminals.push_back(v);
      if (kind == VertexWeights::kAnywhere || (kind != VertexWeights::kNone && prizes[v] == 0))
        weights[v] = instance.graph.vertex_weight(v);
    }
    graph = Graph::from_edges(count, edges, weights, 1);
  }

  [[nodiscard]] prize::PrizeView view() const { return {graph.csr(), prizes, terminals}; }

  /// The cheapest forest of at most `trees` trees within `among`, which ascend by weight. It is
  /// infinite if there is none. Under a budget, only the prizes left out count.
  [[nodiscard]] Weight optimum(std::span<const Edge> among, std::size_t trees = 1,
                               std::optional<Weight> budget = std::nullopt) const {
    const Vertex count = graph.vertex_count();
    const Weight* const weights = graph.csr().vertex_weights.data();
    kernels::DisjointSets sets(count);
    Weight best = prize::kRequired;
    for (std::uint32_t mask = 1; mask < 1U << count; ++mask) {
      Weight spent = 0;
      Weight missed = 0;
      std::size_t pieces = 0;
      for (Vertex v = 0; v < count; ++v) {
        pieces += mask >> v & 1;
        (mask >> v & 1) != 0 ? spent += weights[v] : missed += prizes[v];
      }
      if (missed >= best) continue;
      sets.reset(count);
      for (const Edge& edge : among) {
        if (pieces <= trees) break;
        if ((mask >> edge.u & mask >> edge.v & 1) == 0 || !sets.unite(edge.u, edge.v)) continue;
        spent += edge.weight;
        --pieces;
      }
      if (pieces <= trees && spent <= budget.value_or(spent))
        best = std::min(best, budget ? missed : missed + spent);
    }
    return best;
  }

  Graph graph;
  std::vector<Edge> edges;  ///< The lightest first.
  std::vector<Weight> prizes;
  std::vector<Vertex> terminals;
};

}  // namespace orbweave::testing
