#include "bound/ascent_rounds.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "bound/dual_ascent.hpp"
#include "orbweave/generate.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/every_team.hpp"
#include "tests/support/small_instances.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::bound {
namespace {

// The bound and the reduced costs, for the weights of the edges alone.
std::pair<Weight, kernels::PageVector<Units>> ascend_on(const Instance& instance, Weight ceiling,
                                                        WorkBudget& budget, Steps steps_per_call) {
  const Csr& rows = instance.graph.csr();
  DualAscent ascent(budget.team(), {rows.offsets, rows.heads}, instance.terminals[0],
                    instance.terminals, ceiling,
                    [&](Vertex /*head*/, ArcIndex arc) { return rows.edge_weights[arc]; });
  while (!ascent.ascend(steps_per_call, budget)) {
  }
  EXPECT_TRUE(std::ranges::none_of(ascent.reduced_costs(), [](Units left) { return left < 0; }));
  const Weight bound = ascent.bound();
  return {bound, std::move(ascent).conclude().reduced_costs};
}

TEST(ConcurrentAscentRounds, NeverPassTheBruteForceOptimumAndOftenMeetIt) {
  std::uint64_t met = 0;
  const std::uint64_t seeds = testing::seed_count(400);
  for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = testing::small_instance(seed, 12);
    instance.graph =
        instance.graph.with_vertex_weights(std::vector<Weight>(instance.graph.vertex_count()));
    const Weight optimum = testing::optimal_steiner_cost(instance.graph, instance.terminals);
    const Weight bound = testing::same_with_every_team(seed, [&](WorkBudget& budget) {
                           return ascend_on(instance, 3 * optimum + 1e-30, budget, 1);
                         }).first;
    EXPECT_LE(bound, optimum * (1 + 1e-15));
    met += bound >= optimum * (1 - 1e-9);
  }
  EXPECT_GT(met, seeds * 9 / 10);
}

TEST(ConcurrentAscentRounds, ComeCloseToTheSerialAscentOnMeshesAndAmongHubs) {
  for (const Instance& instance : {generate::grid(60, 60, {.terminals = 300}),
                                   generate::power_law(3000, 4, {.terminals = 300})}) {
    WorkBudget alone = testing::test_budget();
    const Weight serial = ascend_on(instance, 1e6, alone, 1ULL << 40).first;
    const Weight shared = testing::same_with_every_team(1, [&](WorkBudget& budget) {
                            return ascend_on(instance, 1e6, budget, 1ULL << 40);
                          }).first;
    EXPECT_NEAR(shared, serial, 0.015 * serial);
  }
}

TEST(AscentRounds, SpareTheLastLargeSetsUnlessTheGapIsWideOrNarrow) {
  const Instance instance = generate::power_law(20'000, 4, {.terminals = 4000});
  const auto run = [&](Weight ceiling) {
    const Options options;
    const runtime::RootContext context(options);
    WorkBudget budget = WorkBudget::for_team(context, kernels::Random(1));
    const Weight bound = ascend_on(instance, ceiling, budget, 1ULL << 40).first;
    return std::pair(bound, budget.spent());
  };
  const auto [whole_bound, whole_steps] = run(1e7);
  const auto [bound, steps] = run(1.05 * whole_bound);
  EXPECT_LT(steps, whole_steps);
  EXPECT_GT(bound, 0.998 * whole_bound);
  EXPECT_EQ(run(whole_bound).first, whole_bound);
}

TEST(AscentRounds, DoNotScanAHubForEachOfItsLeaves) {
  constexpr Vertex kLeaves = 20'000;
  constexpr Vertex kTerminals = 4000;
  Instance star;
  std::vector<Edge> edges;
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) edges.push_back({0, leaf, 1.0 + leaf % 7});
  star.graph = Graph::from_edges(kLeaves + 1, edges);
  for (Vertex leaf = 1; leaf <= kTerminals; ++leaf) star.terminals.push_back(leaf);
  const Options options;
  const runtime::RootContext context(options);
  WorkBudget budget = WorkBudget::for_team(context, kernels::Random(1));
  EXPECT_GT(ascend_on(star, 1e6, budget, 1ULL << 40).first, 3.9 * kTerminals);
  EXPECT_LT(budget.spent(), std::size_t{kLeaves} * kTerminals / 10);
}

TEST(AscentRounds, GiveUpEarlyWhereEachSetMustReadAHeavyHub) {
  constexpr Vertex kLeaves = 20'000;
  constexpr Steps kSteps = 20'000'000;
  std::vector<Edge> edges;
  Instance depots;
  for (Vertex leaf = 2; leaf < kLeaves; ++leaf) {
    edges.insert(edges.end(), {{0, leaf, 1}, {1, leaf, 5}});
    depots.terminals.push_back(leaf);
  }
  std::vector<Weight> weights(kLeaves);
  weights[0] = 1e6;
  depots.graph = Graph::from_edges(kLeaves, edges).with_vertex_weights(std::move(weights));
  const Options options;
  const runtime::RootContext context(options);
  WorkBudget budget = WorkBudget::for_team(context, kernels::Random(1));
  const Csr& rows = depots.graph.csr();
  DualAscent ascent(budget.team(), {rows.offsets, rows.heads}, 2, depots.terminals, 1e6,
                    [&](Vertex head, ArcIndex arc) {
                      return rows.edge_weights[arc] + rows.vertex_weights[head];
                    });
  EXPECT_FALSE(ascent.ascend(kSteps, budget));
  EXPECT_GE(ascent.bound(), kLeaves - 3);
  EXPECT_LT(budget.spent(), kSteps / 2);
}

}  // namespace
}  // namespace orbweave::bound
