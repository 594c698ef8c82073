#include "shallow/bound/layered_bound.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <stop_token>

#include "orbweave/generate.hpp"
#include "shallow/centres.hpp"
#include "tests/support/bound_checks.hpp"
#include "tests/support/brute_shallow.hpp"
#include "tests/support/small_instances.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::shallow {
namespace {

TEST(LayeredBound, NeverPassesTheBruteForceOptimumAndMostlyMeetsIt) {
  const Options options;
  runtime::RootContext context(options);
  int tried = 0;
  int met = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance drawn = testing::small_instance(seed, 8);
    const auto diameter = static_cast<Hops>(2 + seed % 4);
    if (drawn.terminals.size() < 2 || drawn.graph.vertex_count() < 3) continue;
    std::vector<Weight> prices(drawn.graph.csr().vertex_weights.begin(),
                               drawn.graph.csr().vertex_weights.end());
    for (const Vertex terminal : drawn.terminals) prices[terminal] = 0;
    const Graph graph = drawn.graph.with_vertex_weights(prices);
    const Weight optimum =
        testing::cheapest_shallow_tree(graph, drawn.terminals, MaxDiameter{diameter});
    if (std::isinf(optimum) || optimum == 0) continue;

    const Problem problem{{GraphRows{graph}}, prices,       drawn.terminals, diameter / 2,
                          diameter % 2 == 1,  std::nullopt, context};
    LayeredBound layers(problem, graph.csr(), all_roots(problem));
    Weight bound = 0;
    for (runtime::Steps quota = 1; quota < 100'000; quota *= 3) {
      runtime::WorkBudget budget = testing::test_budget(seed, quota);
      bound = layers.raise(2 * optimum, budget);
      EXPECT_LE(bound, optimum + testing::rounding_at(graph, optimum));
    }
    ++tried;
    met += bound >= optimum * (1 - 1e-9);
  }
  EXPECT_GT(2 * met, tried);
}

TEST(ShallowSearch, AStopInItsFirstPhaseLeavesThePlainTree) {
  const Instance instance = generate::grid(30, 30, {.terminals = 40});
  const std::stop_source source;
  const auto stop_at_once = [&](const Progress& progress) {
    if (progress.phase.starts_with("improving")) source.request_stop();
  };
  const auto tree_under = [&](Options options) {
    options.algorithm = "graft";
    return shallow_tree(instance.graph, instance.terminals, MaxDiameter{60}, options);
  };
  const Result stopped =
      tree_under({.stop_token = source.get_token(), .on_progress = stop_at_once});
  EXPECT_EQ(stopped.status, Status::kInterrupted);
  EXPECT_LE(stopped.cost, tree_under({.preset = Preset::kPlain}).cost);
}

TEST(ShallowSearch, ImprovesAndBoundsTreesUnderEachKindOfLimit) {
  const Instance instance = generate::power_law(200, 3, {.terminals = 40});
  int gains = 0;
  for (const HopLimit& limit :
       {HopLimit(MaxDiameter{6}), HopLimit(MaxDiameter{7}), HopLimit(MaxHeight{0, 3})}) {
    const Result plain = shallow_tree(instance.graph, instance.terminals, limit,
                                      {.algorithm = "graft", .preset = Preset::kPlain});
    const Result improved =
        shallow_tree(instance.graph, instance.terminals, limit, {.algorithm = "graft"});
    EXPECT_EQ(verify_shallow_tree(instance.graph, instance.terminals, limit, improved).fault, "");
    EXPECT_LE(improved.cost, plain.cost);
    gains += improved.cost < plain.cost;
    EXPECT_GT(improved.lower_bound, 0.85 * improved.cost);
  }
  EXPECT_GT(gains, 1);
}

}  // namespace
}  // namespace orbweave::shallow
