#include "prize/reduce/reduced_problem.hpp"

#include <gtest/gtest.h>

#include "steiner/reduce/reductions.hpp"
#include "tests/prize/prize_checks.hpp"

namespace orbweave::prize {
namespace {

using testing::SmallPrizes;

// The best of all sets of the reduced problem must lift to an optimal tree.
void expect_optimum_is_kept(const SmallPrizes& small, Weight optimum, const ReducedProblem& reduced,
                            WorkBudget& budget) {
  const PrizeView graph = reduced.graph();
  Solution best;
  for (std::uint32_t mask = 1; mask < 1U << graph.vertex_count(); ++mask) {
    std::vector<Vertex> set;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if ((mask >> v & 1) != 0) set.push_back(v);
    }
    best.improve_to(evaluate(graph, set, budget));
  }
  const Solution lifted = reduced.lift(best, budget);
  EXPECT_NEAR(lifted.cost, optimum, testing::slack_at(optimum));
  EXPECT_NEAR(testing::cost_of_set(small, lifted.items), optimum, testing::slack_at(optimum));
}

// Runs `step(reduced, budget)`, which must take something off many of the graphs.
template <typename Step>
void expect_step_keeps_the_optimum(const Step& step) {
  int shrunk = 0;
  testing::for_small_prizes(500, [&](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    ReducedProblem reduced(small.view(), budget);
    step(reduced, budget);
    expect_optimum_is_kept(small, optimum, reduced, budget);
    shrunk += int{reduced.edges().count < small.edges.size()};
  });
  EXPECT_GT(shrunk, testing::seed_count(100));
}

TEST(PrizeReductions, TestsByDegreeKeepTheOptimum) {
  expect_step_keeps_the_optimum([](ReducedProblem& reduced, WorkBudget& budget) {
    for (int round = 0; round < 2; ++round) reduced.apply(reduced.no_decisions(), budget);
  });
}

TEST(PrizeReductions, PayingEdgesKeepTheOptimum) {
  expect_step_keeps_the_optimum([](ReducedProblem& reduced, WorkBudget& budget) {
    reduced.apply({contract_paying_edges(reduced.graph(), reduced.edges(), budget)}, budget);
  });
}

TEST(PrizeReductions, SpecialDistancesKeepTheOptimum) {
  expect_step_keeps_the_optimum([](ReducedProblem& reduced, WorkBudget& budget) {
    reduced.apply({steiner::test_edges(reduced.required(), reduced.edges(),
                                       {.nearest_vertex = false}, budget, reduced.graph().prizes)},
                  budget);
  });
}

TEST(PrizeReductions, AllTogetherKeepTheOptimum) {
  expect_step_keeps_the_optimum(
      [](ReducedProblem& reduced, WorkBudget& budget) { reduced.reduce(budget); });
}

TEST(PrizeReductions, APrizeShortensAWalkOnlyOnce) {
  // The walk from 0 through 2 to 1 costs 12 less the prize. Vertex 3 offers a cheap way round.
  const std::vector<Edge> edges{{0, 1, 8}, {0, 2, 6}, {1, 2, 6}, {2, 3, 1}};
  const Graph graph = Graph::from_edges(4, edges);
  const std::vector<Vertex> terminals{0, 1, 2};
  for (const auto& [prize, is_deleted] : {std::pair(3.0, false), std::pair(4.0, true)}) {
    const std::vector<Weight> prizes{kRequired, kRequired, prize, 0};
    WorkBudget budget = testing::test_budget();
    const ReducedProblem reduced({graph.csr(), prizes, terminals}, budget);
    const std::vector<steiner::Fate> fates = steiner::test_edges(
        reduced.required(), reduced.edges(), {.nearest_vertex = false}, budget, prizes);
    EXPECT_EQ(fates[reduced.edges().of_arc[0]] == steiner::Fate::kDeleted, is_deleted);
  }
}

TEST(PrizeReductions, PeelAPathOfPayingPrizesAtOnce) {
  constexpr Vertex kCount = 200;
  std::vector<Edge> edges;
  std::vector<Vertex> terminals{0};
  for (Vertex v = 1; v < kCount; ++v) {
    edges.push_back({v - 1, v, 1});
    terminals.push_back(v);
  }
  const Graph path = Graph::from_edges(kCount, edges);
  const std::vector<Weight> prizes(kCount, 3);
  WorkBudget budget = testing::test_budget();
  ReducedProblem reduced({path.csr(), prizes, terminals}, budget);
  reduced.apply(reduced.no_decisions(), budget);
  EXPECT_EQ(reduced.graph().vertex_count(), 1U);
  EXPECT_EQ(reduced.lift({{0}, 0}, budget).items, terminals);
  EXPECT_EQ(reduced.fixed_cost(), kCount - 1);
}

}  // namespace
}  // namespace orbweave::prize
