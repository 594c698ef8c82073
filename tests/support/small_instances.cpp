#include "tests/support/small_instances.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

#include "tests/support/edges.hpp"

namespace orbweave::testing {
namespace {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  Vertex below(Vertex limit) { return static_cast<Vertex>(engine_() % limit); }

 private:
  std::mt19937_64 engine_;
};

constexpr Vertex kWeightKinds = 8;

Weight draw_weight(Dice& dice, Vertex kind) {
  switch (kind) {
    case 0:
      return 0;
    case 1:
      return 1;
    case 2:
      return dice.below(3);
    case 3:
      return dice.below(10);
    case 4:
      return 0.1 * dice.below(30);
    case 5:  // So far apart that sums round the small ones away.
      return std::ldexp(1.1 + dice.below(3), 30 * static_cast<int>(dice.below(4)) - 60);
    default:
      return 1 + dice.below(100);
  }
}

std::vector<Edge> draw_shape(Dice& dice, Vertex size) {
  enum Shape : std::uint8_t { kStar, kPath, kClique, kBipartite, kGrid, kShapes = 9 };
  const Vertex shape = dice.below(kShapes);
  const Vertex width = 2 + dice.below(std::max(1U, size / 3));
  std::vector<Edge> edges;
  const auto join = [&](Vertex u, Vertex v) { edges.push_back({u, v, 0}); };
  for (Vertex v = 1; v < size; ++v) {
    if (shape == kStar) {
      join(0, v);
    } else if (shape == kPath) {
      join(v - 1, v);
    } else if (shape == kClique) {
      for (Vertex u = 0; u < v; ++u) join(u, v);
    } else if (shape == kBipartite) {
      for (int draw = 0; draw < 3; ++draw) join(2 * dice.below((v + 1) / 2) + (v + 1) % 2, v);
    } else if (shape == kGrid) {
      if (v % width != 0) join(v - 1, v);
      if (v >= width) join(v - width, v);
    } else {
      for (Vertex draw = dice.below(shape - kGrid + 1); draw + 1 > 0; --draw)
        join(dice.below(v), v);
    }
  }
  return edges;
}

}  // namespace

Instance small_instance(std::uint64_t seed, Vertex most_vertices) {
  Dice dice(seed);
  const Vertex size = 1 + std::max(dice.below(most_vertices), dice.below(most_vertices));
  std::vector<Vertex> renamed(size);
  std::iota(renamed.begin(), renamed.end(), Vertex{0});
  for (Vertex v = 1; v < size; ++v) std::swap(renamed[v], renamed[dice.below(v + 1)]);

  const Vertex edge_kind = dice.below(kWeightKinds);
  std::vector<Edge> edges = draw_shape(dice, size);
  for (Edge& edge : edges) edge = {renamed[edge.u], renamed[edge.v], draw_weight(dice, edge_kind)};
  const Vertex vertex_kind = dice.below(kWeightKinds);
  std::vector<Weight> weights(size);
  for (Weight& weight : weights) weight = draw_weight(dice, vertex_kind);

  Instance instance{.graph = Graph::from_edges(size, edges, weights, 1),
                    .labels = Labels::from_one(size)};
  // Every other vertex is one side of the bipartite shape, which makes set-cover instances.
  const Vertex one_in = 1 + dice.below(5);
  const bool alternate = dice.below(4) == 0;
  for (Vertex v = 0; v < size; ++v) {
    if (v == 0 || (alternate ? v % 2 : dice.below(one_in)) == 0) {
      instance.terminals.push_back(renamed[v]);
    }
  }
  std::sort(instance.terminals.begin(), instance.terminals.end());
  return instance;
}

Instance doubled(const Instance& one) {
  const Vertex size = one.graph.vertex_count();
  std::vector<Edge> edges = edges_of(one.graph);
  for (const auto& [u, v, weight] : edges_of(one.graph))
    edges.push_back({u + size, v + size, weight});
  std::vector<Weight> weights(2 * std::size_t{size});
  for (Vertex v = 0; v < weights.size(); ++v) weights[v] = one.graph.vertex_weight(v % size);
  Instance both{.graph = Graph::from_edges(2 * size, edges, weights, 1),
                .terminals = one.terminals};
  for (const Vertex v : one.terminals) both.terminals.push_back(v + size);
  return both;
}

ProperFunction balanced_charges(std::uint64_t seed, const std::vector<Vertex>& terminals) {
  Dice dice(seed);
  const Vertex most = 1 + dice.below(3);
  std::vector<int> charges(terminals.size());
  while (charges.back() == 0) {
    for (std::size_t index = 0; index + 1 < charges.size(); ++index) {
      charges[index] = static_cast<int>(1 + dice.below(most)) * (dice.below(2) == 0 ? 1 : -1);
      charges.back() -= charges[index];
    }
  }
  return {terminals, [charges] {
            return [sums = charges](std::size_t into, std::size_t from) mutable {
              return (sums[into] += sums[from]) != 0;
            };
          }};
}

}  // namespace orbweave::testing
