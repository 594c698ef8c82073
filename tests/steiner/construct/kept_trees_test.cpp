#include <gtest/gtest.h>

#include "orbweave/generate.hpp"
#include "steiner/solve.hpp"
#include "tests/steiner/forest_cases.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::steiner {
namespace {

std::uint64_t kept_count(const Result& result) {
  const auto found = result.statistics.counters.find("construct.kept_trees");
  return found != result.statistics.counters.end() ? found->second : 0;
}

TEST(KeptTrees, LeaveTheFactorAndTheBoundTrue) {
  constexpr runtime::Tuning kKeepsAll{
      .forest = {.regrowth_per_item = 0, .least_shares_of_kept_cell = 0}};
  std::uint64_t kept = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(600); ++seed) {
    const Graph graph = testing::small_instance(seed, 24).graph;
    const Demands demands =
        random_demands(kDemandKinds.at(seed % 4), graph.vertex_count(), 5, seed);
    const Result forest = solve_forest(
        graph, demands, {.algorithm = "spider-rounds", .preset = Preset::kPlain, .threads = 1},
        kKeepsAll);
    ASSERT_EQ(verify_steiner_forest(graph, demands, forest).fault, "") << seed;
    if (kept_count(forest) == 0) continue;
    kept += kept_count(forest);
    const Weight optimum =
        steiner_forest(graph, demands, {.algorithm = "exact", .threads = 1}).cost;
    ASSERT_LE(forest.lower_bound, optimum * (1 + 1e-12)) << seed;
    ASSERT_LE(forest.cost, forest.guarantee.value() * optimum * (1 + 1e-12)) << seed;
  }
  EXPECT_GT(kept, 10);
}

TEST(ConcurrentKeptTrees, StopTheRegrowthUnderWideWeightsOnAnyTeam) {
  kernels::Random random(1);
  std::vector<Edge> edges = edges_of(generate::power_law(3000, 4).graph);
  for (Edge& edge : edges) edge.weight = std::pow(10, 12 * random.fraction());
  const Graph graph = Graph::from_edges(3000, edges);
  const Demands demands = random_demands(DemandKind::kOdd, 3000, 300, 1);
  const Result serial = steiner_forest(graph, demands, {.preset = Preset::kPlain, .threads = 1});
  EXPECT_EQ(serial.statistics.counters.at("construct.abandoned_greedies"), 1);
  EXPECT_GT(kept_count(serial), 0);
  EXPECT_TRUE(steiner_forest(graph, demands, {.preset = Preset::kPlain, .threads = 3}).edges ==
              serial.edges);
}

}  // namespace
}  // namespace orbweave::steiner
