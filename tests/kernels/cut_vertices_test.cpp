#include "kernels/cut_vertices.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "kernels/disjoint_sets.hpp"
#include "kernels/random.hpp"
#include "kernels/simulation.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::kernels {
namespace {

bool separates(const Graph& graph, Vertex cut, std::span<const Vertex> required) {
  DisjointSets sets(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (u != cut && v != cut) sets.unite(u, v);
    }
  }
  std::set<Vertex> sides;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != cut && (required.empty() || std::ranges::count(required, v) > 0))
      sides.insert(sets.find(v));
  }
  return sides.size() > 1;
}

TEST(CutVertices, AreThoseWhoseRemovalSeparates) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Instance instance = testing::small_instance(seed, 16);
    for (const std::vector<Vertex>& required : {{}, instance.terminals}) {
      const auto cuts = cut_vertices({}, instance.graph.csr(), required);
      for (Vertex v = 0; v < cuts.size(); ++v) {
        ASSERT_EQ(cuts[v] != 0, separates(instance.graph, v, required)) << seed;
      }
    }
  }
}

// Cycles, each hung on a random earlier vertex. The subtrees on the long first one span many
// blocks. blocks.
TEST(ConcurrentCutVertices, AreWhereTheCyclesOfACactusMeet) {
  constexpr Vertex kSize = 100'000;
  Random random(1);
  std::vector<Vertex> names(kSize);
  std::iota(names.begin(), names.end(), Vertex{0});
  for (Vertex v = 1; v < kSize; ++v) std::swap(names[v], names[random.below(v + 1)]);
  std::vector<Edge> edges;
  std::vector<int> cycles_at(kSize);
  for (Vertex next = 1; next < kSize;) {
    const auto length = static_cast<Vertex>(next == 1 ? 2000 : 1 + random.below(20));
    const Vertex joint = names[random.below(next)];
    ++cycles_at[joint];
    Vertex last = joint;
    for (const Vertex end = std::min(kSize, next + length); next < end; last = names[next++]) {
      edges.push_back({last, names[next], 1});
      ++cycles_at[names[next]];
    }
    edges.push_back({last, joint, 1});
  }
  const Graph graph = Graph::from_edges(kSize, edges);

  const auto check = [&](const Team& team) {
    const auto is_right = [](std::uint8_t is_cut, int cycles) {
      return (is_cut != 0) == (cycles > 1);
    };
    EXPECT_TRUE(std::ranges::equal(cut_vertices(team, graph.csr()), cycles_at, is_right))
        << team.size();
  };
  for (const std::size_t threads : {1, 2, 3}) Team::run(threads, nullptr, check);
  Simulation simulation(64);
  check(Team(simulation));
}

}  // namespace
}  // namespace orbweave::kernels
