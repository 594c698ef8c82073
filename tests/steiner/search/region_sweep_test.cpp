#include "steiner/search/region_sweep.hpp"

#include <gtest/gtest.h>

#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "tests/steiner/search/support.hpp"

namespace orbweave::steiner {
namespace {

// Sweeps one region, or all, over a poor tree. Returns how often that gained.
std::uint64_t count_gains(std::uint64_t seeds, bool all_regions) {
  std::uint64_t gains = 0;
  for (std::uint64_t seed = 0; seed < seeds && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Workbench bench(middling_instance(seed, 200));
    const SteinerView graph = bench.graph();
    WorkBudget budget = testing::test_budget(seed);
    const PerturbedWeights misleading(graph, 50, budget);
    const Solution start =
        evaluate(graph, shortest_path_heuristic(misleading.graph(), {}, budget), budget);
    const search::Regions regions(graph.rows, 40, budget);
    RegionSweep sweep(graph, testing::kIntegers, start, regions, budget);
    for (std::size_t region = 0; region < (all_regions ? regions.count() : 1); ++region) {
      WorkBudget own = testing::test_budget(seed, 20'000);
      sweep.improve(region, own);
    }
    const Solution merged = sweep.merge(budget);
    if (!merged.exists()) continue;
    EXPECT_LE(evaluate(graph, merged.items, budget).cost, merged.cost);
    EXPECT_TRUE(all_regions || merged.cost < start.cost) << "one region alone has no clash";
    gains += merged.cost < start.cost;
  }
  return gains;
}

TEST(RegionSweep, WhatOneRegionGainsTheTreeGains) {
  EXPECT_GT(count_gains(testing::seed_count(200), false), testing::seed_count(200) / 3);
}

TEST(RegionSweep, ChangesInAllRegionsAreMendedIntoOneTree) {
  EXPECT_GT(count_gains(testing::seed_count(100), true), testing::seed_count(100) * 3 / 4);
}

}  // namespace
}  // namespace orbweave::steiner
