#include "prize/pruning.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "tests/prize/prize_checks.hpp"

namespace orbweave::prize {
namespace {

TEST(StrongPruning, FindsTheBestSubtreeOfAForest) {
  testing::for_small_prizes(400, [](const testing::SmallPrizes& small, Weight, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    std::vector<Vertex> all(small.prizes.size());
    std::iota(all.begin(), all.end(), Vertex{0});
    std::vector<Edge> forest = spanning_forest(small.view(), all, budget);
    const Solution pruned = prune(small.view(), all, forest, budget);
    std::ranges::stable_sort(forest, {}, &Edge::weight);
    const Weight best = small.optimum(forest);
    EXPECT_NEAR(pruned.cost, best, testing::slack_at(best));
    EXPECT_NEAR(testing::cost_of_set(small, pruned.items), best, testing::slack_at(best));
  });
}

TEST(StrongPruning, HasNoSolutionWithoutEveryRequiredVertex) {
  const Graph graph = Graph::from_edges(3, std::vector<Edge>{{0, 1, 1}, {1, 2, 1}});
  const std::vector<Weight> prizes{kRequired, 0, kRequired};
  const std::vector<Vertex> ends{0, 2};
  WorkBudget budget = testing::test_budget();
  EXPECT_FALSE(evaluate({graph.csr(), prizes, ends}, ends, budget).exists());
}

TEST(StrongPruning, LeavesAWeightedVertexOutOfATie) {
  const std::vector<Weight> weights{5, 0, 0};
  const Graph graph =
      Graph::from_edges(3, std::vector<Edge>{{0, 1, 0}, {0, 2, 0}, {1, 2, 0}}, weights);
  const std::vector<Weight> prizes{0, 9, 9};
  const std::vector<Vertex> terminals{1, 2};
  WorkBudget budget = testing::test_budget();
  const std::vector<Vertex> all{0, 1, 2};
  EXPECT_EQ(evaluate({graph.csr(), prizes, terminals}, all, budget).items, terminals);
}

}  // namespace
}  // namespace orbweave::prize
