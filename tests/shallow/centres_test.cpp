#include "shallow/centres.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "orbweave/generate.hpp"
#include "shallow/breadth_first.hpp"
#include "shallow/solve.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::shallow {
namespace {

Hops diameter_from(const Graph& graph, std::span<const Vertex> terminals, const Root& root) {
  const auto hops = hops_from(graph, root);
  Hops farthest = 0;
  for (const Vertex v : terminals) farthest = std::max(farthest, hops[v]);
  return 2 * farthest + (root.ends().size() == 2 ? 1 : 0);
}

TEST(Centres, TheSmallestDiameterIsThatOfTheBestVertexOrEdge) {
  const Options options;
  runtime::RootContext context(options);
  for (std::uint64_t seed = 0; seed < testing::seed_count(40); ++seed) {
    SCOPED_TRACE(seed);
    const generate::Settings settings{.terminals = 2 + static_cast<Vertex>(seed * 3), .seed = seed};
    const auto [graph, terminals] = [&] {
      const Instance drawn = seed % 2 == 0 ? generate::power_law(200, 2, settings)
                                           : generate::geometric(200, 4, settings);
      return std::pair(drawn.graph, drawn.terminals);
    }();
    Hops least = std::numeric_limits<Hops>::max();
    for (const auto& [u, v, weight] : edges_of(graph)) {
      for (const Root& root : {Root(u), Root(v), Root(u, v)}) {
        least = std::min(least, diameter_from(graph, terminals, root));
      }
    }
    const Centre centre = find_centre(graph, terminals, 0, context).best;
    EXPECT_EQ(centre.diameter, least);
    EXPECT_EQ(diameter_from(graph, terminals, centre.root), least);
  }
}

TEST(Centres, ARingTakesFullBatchesOfTerminals) {
  constexpr Vertex kSize = 500;
  std::vector<Edge> edges = edges_of(generate::grid(1, kSize).graph);
  edges.push_back({0, kSize - 1, 1});
  std::vector<Vertex> all(kSize);
  std::iota(all.begin(), all.end(), Vertex{0});
  const Options options;
  runtime::RootContext context(options);
  EXPECT_EQ(find_centre(Graph::from_edges(kSize, edges), all, 0, context).least_diameter,
            kSize - 1);
}

TEST(Centres, AnImpossibleLimitOnATorusIsRefusedWithARange) {
  constexpr Vertex kSide = 40;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < kSide * kSide; ++v) {
    edges.push_back({v, v - v % kSide + (v + 1) % kSide, 1});
    edges.push_back({v, (v + kSide) % (kSide * kSide), 1});
  }
  const Graph torus = Graph::from_edges(kSide * kSide, edges);
  const runtime::Tuning tuning{.centres = {.steps_for_smallest_limit = 0}};
  try {
    (void)solve_tree(torus, {}, MaxDiameter{60}, {}, tuning);
    FAIL();
  } catch (const HopLimitError& error) {
    EXPECT_GT(error.lower_bound(), 60);
    EXPECT_LT(error.lower_bound(), 79);
    EXPECT_GE(error.smallest(), 79);
    EXPECT_NE(std::string(error.what()).find("between"), std::string::npos);
  }
}

}  // namespace
}  // namespace orbweave::shallow
