#include "prize/bound/ascent.hpp"

#include <gtest/gtest.h>

#include "prize/reduce/reduced_cost_tests.hpp"
#include "tests/prize/prize_checks.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::prize {
namespace {

using testing::SmallPrizes;

Weight bound_of_ascent(const PrizeView& graph, Weight ceiling, int easings, WorkBudget& budget,
                       std::uint32_t trees = 1, std::optional<Weight> entry_cost = std::nullopt) {
  const SteinerProblem all = SteinerProblem::of_all(graph, budget);
  bound::DualAscent ascent =
      start_ascent(graph, all.graph(), any_root(graph, budget), ceiling, budget, trees, entry_cost);
  return steiner::ascend_and_ease(all.graph(), ascent, easings, ceiling, bound::Aim::kPaths,
                                  budget);
}

TEST(PrizeAscent, NeverPassesTheOptimumAndMostlyMeetsIt) {
  int count = 0;
  int tight = 0;
  testing::for_small_prizes(600, [&](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    const Weight bound = bound_of_ascent(small.view(), 2 * optimum + 1, seed % 2 * 3, budget);
    EXPECT_LE(bound, optimum + testing::slack_at(optimum));
    EXPECT_LE(bound_by_cheapest_edges(small.view(), budget.team()),
              optimum + testing::slack_at(optimum));
    ++count;
    tight += int{bound >= optimum * (1 - 1e-9)};
  });
  EXPECT_GT(tight, 0.8 * count);
}

TEST(PrizeAscent, BoundsForestsAtAnyEntryCost) {
  testing::for_small_prizes(300, [](const SmallPrizes& small, Weight one_tree, std::uint64_t seed) {
    const auto trees = static_cast<std::uint32_t>(2 + seed % 2);
    const Weight optimum = small.optimum(small.edges, trees);
    WorkBudget budget = testing::test_budget(seed);
    const Weight entry_cost = one_tree * budget.random().fraction();
    EXPECT_LE(bound_of_ascent(small.view(), one_tree + 1, 1, budget, trees, entry_cost),
              optimum + testing::slack_at(optimum));
  });
}

TEST(PrizeAscent, GoesOnWhenTheTerminalThatItWaitsForIsSpent) {
  // The root is far off. Vertex 1 soon meets vertex 2, whose prize then runs out.
  const Graph graph = Graph::from_edges(3, std::vector<Edge>{{0, 2, 100}, {1, 2, 20}});
  const std::vector<Weight> prizes{kRequired, 80, 10};
  const std::vector<Vertex> terminals{0, 1, 2};
  WorkBudget budget = testing::test_budget();
  EXPECT_EQ(bound_of_ascent({graph.csr(), prizes, terminals}, 200, 0, budget), 90);
}

TEST(ConcurrentPrizeAscent, IsValidAndTheSameOnEveryTeam) {
  testing::for_small_prizes(40, [](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    const Weight bound = testing::same_with_every_team(seed, [&](WorkBudget& budget) {
      return bound_of_ascent(small.view(), 2 * optimum + 1, 1, budget);
    });
    EXPECT_LE(bound, optimum + testing::slack_at(optimum));
  });
}

TEST(ConcurrentPrizeAscent, ComesNearTheSerialBoundWhereManyPrizesRunOut) {
  constexpr Vertex kSide = 40;
  kernels::Random random(1);
  std::vector<Edge> edges;
  std::vector<Weight> prizes(kSide * kSide);
  std::vector<Vertex> terminals;
  for (Vertex v = 0; v < prizes.size(); ++v) {
    if (v % kSide > 0) edges.push_back({v - 1, v, static_cast<Weight>(1 + random.below(9))});
    if (v >= kSide) edges.push_back({v - kSide, v, static_cast<Weight>(1 + random.below(9))});
    if (random.below(3) > 0) continue;
    prizes[v] = static_cast<Weight>(1 + random.below(9));
    terminals.push_back(v);
  }
  const Graph grid = Graph::from_edges(kSide * kSide, edges);
  const auto ascend = [&](WorkBudget& budget) {
    return bound_of_ascent({grid.csr(), prizes, terminals}, 1e4, 0, budget);
  };
  WorkBudget alone = testing::test_budget();
  const Weight serial = ascend(alone);
  EXPECT_NEAR(testing::same_with_every_team(0, ascend), serial, 0.02 * serial);
}

TEST(PrizeAscent, DecidesNothingThatLosesTheOptimum) {
  std::size_t decided = 0;
  testing::for_small_prizes(600, [&](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    ReducedProblem problem(small.view(), budget);
    const SteinerProblem all = SteinerProblem::of_all(problem.graph(), budget);
    const Weight cutoff = optimum + testing::slack_at(optimum);
    bound::DualAscent ascent = start_ascent(problem.graph(), all.graph(),
                                            any_root(problem.graph(), budget), cutoff + 1, budget);
    ascent.ascend(runtime::kNoLimit, budget);
    const Decisions decisions =
        ReducedCostTests(problem, std::move(ascent).conclude(), cutoff, budget).decide();

    SmallPrizes rest = small;
    std::erase_if(rest.edges, [&](const Edge& edge) {
      const ArcIndex arc = kernels::arc_between(small.graph.csr(), edge.u, edge.v);
      return decisions.fates[problem.edges().of_arc[arc]] == steiner::Fate::kDeleted;
    });
    std::vector<Weight> weights(small.view().rows.vertex_weights.begin(),
                                small.view().rows.vertex_weights.end());
    for (const Vertex v : decisions.required) rest.prizes[v] = kRequired;
    for (const Vertex v : decisions.ruled_out) weights[v] = 2 * optimum + 1;
    rest.graph = Graph::from_edges(small.graph.vertex_count(), rest.edges, weights, 1);
    EXPECT_NEAR(rest.optimum(rest.edges), optimum, testing::slack_at(optimum));
    decided += std::min(decisions.required.size(), decisions.ruled_out.size());
  });
  EXPECT_GT(decided, 0U);
}

}  // namespace
}  // namespace orbweave::prize
