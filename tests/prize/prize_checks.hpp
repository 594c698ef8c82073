// What the tests of the steps of a prize-collecting solve share.
#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "prize/pruning.hpp"
#include "tests/prize/small_prizes.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::testing {

inline Weight slack_at(Weight cost) {
  return 1e-12 * cost;
}

inline runtime::Tolerance tolerance_of(const SmallPrizes& small) {
  const bool is_integral =
      small.graph.has_integer_weights() &&
      std::ranges::all_of(small.prizes, [](Weight prize) { return prize == std::floor(prize); });
  return {is_integral, 3 * small.prizes.size()};
}

/// What a connected set costs as it is, or infinity for any other.
inline Weight cost_of_set(const SmallPrizes& small, std::span<const Vertex> set) {
  const auto holds = [&](Vertex v) { return std::ranges::binary_search(set, v); };
  Weight cost = 0;
  for (Vertex v = 0; v < small.prizes.size(); ++v)
    cost += holds(v) ? small.graph.vertex_weight(v) : small.prizes[v];
  kernels::DisjointSets sets(small.graph.vertex_count());
  std::size_t pieces = set.size();
  for (const Edge& edge : small.edges) {
    if (!holds(edge.u) || !holds(edge.v) || !sets.unite(edge.u, edge.v)) continue;
    cost += edge.weight;
    --pieces;
  }
  return pieces == 1 ? cost : prize::kRequired;
}

/// A problem like set cover, where bounds are not tight: each of `clients` has a prize, and edges
/// to two of `servers`, which are joined to each other.
inline SmallPrizes covering_prizes(std::uint64_t seed, Vertex servers, Vertex clients) {
  SmallPrizes small(seed, SmallPrizes::VertexWeights::kNone, 1);
  kernels::Random random(seed);
  const auto draw = [&](std::uint64_t least, std::uint64_t values) {
    return static_cast<Weight>(least + random.below(values));
  };
  std::vector<Weight> weights(servers + clients);
  small.prizes.assign(servers + clients, 0);
  small.terminals.clear();
  for (Vertex v = 0; v < servers; ++v) {
    weights[v] = draw(0, 2) * static_cast<Weight>(seed % 2);
    for (Vertex u = 0; u < v; ++u) small.edges.push_back({u, v, draw(20, 3)});
  }
  for (Vertex v = servers; v < servers + clients; ++v) {
    const auto first = static_cast<Vertex>(random.below(servers));
    const auto second = static_cast<Vertex>((first + 1 + random.below(servers - 1)) % servers);
    small.edges.insert(small.edges.end(), {{first, v, draw(20, 3)}, {second, v, draw(20, 3)}});
    small.prizes[v] = v == servers && seed % 3 == 0 ? prize::kRequired : draw(25, 40);
    small.terminals.push_back(v);
  }
  std::ranges::stable_sort(small.edges, {}, &Edge::weight);
  small.graph = Graph::from_edges(servers + clients, small.edges, weights, 1);
  return small;
}

/// Calls `check(small, optimum, seed)` on seeded netted problems that have a terminal and a
/// solution, until one fails.
template <typename Check>
void for_small_prizes(std::uint64_t seeds, const Check& check) {
  for (std::uint64_t seed = 0; seed < seed_count(seeds) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const SmallPrizes small = seed % 8 == 7
                                  ? covering_prizes(seed / 8, 4, 6)
                                  : SmallPrizes(seed, SmallPrizes::VertexWeights::kWithoutPrize, 9);
    const Weight optimum = small.optimum(small.edges);
    if (!small.terminals.empty() && optimum < prize::kRequired) check(small, optimum, seed);
  }
}

}  // namespace orbweave::testing
