#include <gmock/gmock.h>

#include <stop_token>

#include "kernels/random.hpp"
#include "orbweave/forest.hpp"
#include "tests/steiner/search/support.hpp"

namespace orbweave::steiner {
namespace {

Result checked_forest(const Graph& graph, const Demands& demands, const Options& options) {
  Result result = steiner_forest(graph, demands, options);
  EXPECT_EQ(verify_steiner_forest(graph, demands, result).fault, "");
  return result;
}

TEST(ImproveForest, NeverCostsMoreAndOftenLess) {
  const std::uint64_t seeds = testing::seed_count(100);
  std::uint64_t gains = 0;
  for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = middling_instance(seed, 150);
    const ProperFunction demands = testing::balanced_charges(seed, instance.terminals);
    const Result plain =
        checked_forest(instance.graph, demands, {.preset = Preset::kPlain, .threads = 1});
    const Result improved = checked_forest(instance.graph, demands, {.threads = 1});
    EXPECT_LE(improved.cost, plain.cost);
    gains += improved.cost < plain.cost;
  }
  EXPECT_GT(gains, seeds / 2);
}

TEST(ImproveForest, ALargeTreeGetsTheTeamAndTheSameAnswer) {
  const Instance instance = generate::grid(80, 80, {.pairs = 100});
  const Pairs demands{instance.pairs};
  const Result serial = checked_forest(instance.graph, demands, {.threads = 1});
  EXPECT_LT(serial.cost,
            0.99 * checked_forest(instance.graph, demands, {.preset = Preset::kPlain}).cost);
  EXPECT_TRUE(checked_forest(instance.graph, demands, {.threads = 4}).edges == serial.edges);
}

TEST(ImproveForest, StrongRegroupsTheTerminals) {
  Instance instance = generate::grid(15, 15, {.terminals = 40});
  const OddVertices demands{instance.terminals};
  const Weight usual = checked_forest(instance.graph, demands, {}).cost;
  const std::stop_source source;
  const auto stop_on_a_gain = [&](const Progress& progress) {
    if (progress.cost && *progress.cost < usual) source.request_stop();
  };
  EXPECT_LT(checked_forest(instance.graph, demands,
                           {.preset = Preset::kStrong,
                            .time_limit = 60,
                            .stop_token = source.get_token(),
                            .on_progress = stop_on_a_gain})
                .cost,
            usual);
}

TEST(ConcurrentImproveForest, SmallTreesSideBySideStayFeasibleWhereTheyRunIntoEachOther) {
  constexpr Vertex kSide = 40;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const Graph graph = generate::grid(kSide, kSide, {.seed = seed}).graph;
    Pairs demands;
    kernels::Random random(seed);
    for (int pair = 0; pair < 70; ++pair) {
      const auto v = static_cast<Vertex>(random.below(kSide * (kSide - 3)));
      demands.pairs.emplace_back(v, v + 2 * kSide + static_cast<Vertex>(random.below(4)));
    }
    const Result serial = checked_forest(graph, demands, {.threads = 1});
    EXPECT_GT(serial.statistics.counters.at("search.improved_trees"), 0);
    EXPECT_TRUE(checked_forest(graph, demands, {.threads = 3}).edges == serial.edges);
  }
}

}  // namespace
}  // namespace orbweave::steiner
