#include "prize/search/descent.hpp"

#include <gtest/gtest.h>

#include "prize/steiner_problem.hpp"
#include "steiner/search/swap_annealing.hpp"
#include "tests/prize/prize_checks.hpp"

namespace orbweave::prize {
namespace {

using testing::SmallPrizes;

TEST(PrizeDescent, StatesItsCostAndMostlyFindsTheOptimumFromOneVertex) {
  int count = 0;
  int optimal = 0;
  testing::for_small_prizes(400, [&](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    const PrizeView graph = small.view();
    const Vertex first = best_single_vertex(graph, budget.team());
    const SteinerProblem required = SteinerProblem::of_required(graph, budget);
    const Solution start = join(graph, {&first, 1}, required.graph().terminals, budget);
    const Solution found = descend(graph, start, budget);
    EXPECT_LE(found.cost, start.cost);
    EXPECT_NEAR(found.cost, testing::cost_of_set(small, found.items),
                testing::slack_at(found.cost));
    ++count;
    optimal += int{found.cost <= optimum + testing::slack_at(optimum)};
  });
  EXPECT_GT(optimal, 0.85 * count);
}

TEST(PrizeAnnealing, FindsTheBestCoverFromASpanningTree) {
  int improved = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(30); ++seed) {
    SCOPED_TRACE(seed);
    const SmallPrizes small = testing::covering_prizes(seed, 5, 8);
    const PrizeView graph = small.view();
    const std::vector<Vertex> all{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    WorkBudget budget = testing::test_budget(seed, 100'000);
    const Weight before = evaluate(graph, all, budget).cost;
    const std::vector<Vertex> annealed = steiner::anneal_swaps(
        SteinerProblem::of_all(graph, budget).graph(), graph.prizes, all, 60, budget);
    const Weight after = evaluate(graph, annealed, budget).cost;
    EXPECT_EQ(after, small.optimum(small.edges));
    improved += int{after < before};
  }
  EXPECT_GT(improved, 0);
}

}  // namespace
}  // namespace orbweave::prize
