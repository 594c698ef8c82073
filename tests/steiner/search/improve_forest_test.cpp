#include <gmock/gmock.h>

#include <stop_token>
#include <thread>

#include "kernels/random.hpp"
#include "orbweave/forest.hpp"
#include "steiner/search/improve_forest.hpp"
#include "tests/steiner/search/support.hpp"
#include "tests/support/every_problem.hpp"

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

// The mean number of passes in a round, over the first few rounds of Preset::kStrong.
double passes_per_round(const Graph& graph, const Demands& demands) {
  const std::stop_source source;
  int reports = 0;
  const auto stop_soon = [&](const Progress& progress) {
    if (progress.phase == kImprovingForest && progress.cost && ++reports == 30)
      source.request_stop();
  };
  const Result result = checked_forest(graph, demands,
                                       {.preset = Preset::kStrong,
                                        .threads = 3,
                                        .time_limit = 600,
                                        .stop_token = source.get_token(),
                                        .on_progress = stop_soon});
  const auto count = [&](const char* name) {
    return static_cast<double>(testing::count_of(result, name));
  };
  return (count("search.refinements") + count("search.restarts") + count("search.combinations")) /
         count("search.rounds");
}

TEST(ConcurrentImproveForest, StrongRunsPassesSideBySide) {
  const Instance instance = generate::grid(15, 15, {.terminals = 40});
  EXPECT_GT(passes_per_round(instance.graph, OddVertices{instance.terminals}), 2);
}

TEST(ConcurrentImproveForest, StrongKeepsTheCallersFunctionOnItsThread) {
  const Instance instance = generate::grid(15, 15, {.terminals = 40});
  const ProperFunction charges = testing::balanced_charges(0, instance.terminals);
  const ProperFunction watched{charges.terminals, [&, caller = std::this_thread::get_id()] {
                                 EXPECT_EQ(std::this_thread::get_id(), caller);
                                 return charges.start();
                               }};
  EXPECT_LE(passes_per_round(instance.graph, watched), 1);
}

}  // namespace
}  // namespace orbweave::steiner
