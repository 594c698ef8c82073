#include "prize/limits/knapsack.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "prize/limits/construct.hpp"
#include "tests/prize/limits/small_limits.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::prize {
namespace {

std::vector<Vertex> every_vertex_of(const LimitedProblem& problem) {
  std::vector<Vertex> all(problem.graph.vertex_count());
  std::iota(all.begin(), all.end(), Vertex{0});
  return all;
}

TEST(TreeKnapsack, FindsTheBestPartOfASmallForest) {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(1500); ++seed) {
    SCOPED_TRACE(seed);
    SmallLimits small(seed);
    WorkBudget budget = testing::test_budget();
    const Forest forest = small.limited().spanning_forest(every_vertex_of(small.limited()), budget);
    small.graph = Graph::from_edges(small.graph.vertex_count(), forest.edges,
                                    small.graph.csr().vertex_weights, 1);
    small.edges = forest.edges;
    std::ranges::sort(small.edges, {}, &Edge::weight);
    const LimitedProblem problem = small.limited();
    Solution found = problem.solution_of(prune_to_limits(problem, forest, budget).vertices, budget);
    found.improve_to(best_lone_vertex(problem, budget));
    const Weight optimum = small.best_cost();
    EXPECT_EQ(found.exists(), optimum < kRequired);
    const bool has_fine_cells =
        !problem.allowance || (small.graph.has_integer_weights() && *problem.allowance <= 24);
    if (!found.exists() || !has_fine_cells) continue;
    EXPECT_NEAR(found.cost, optimum, 1e-12 * optimum);
    ++compared;
  }
  EXPECT_GT(compared, testing::seed_count(700));
}

// Every item ties under the multipliers, and each cell spans many of them.
TEST(TreeKnapsack, UsesUpItsLimitsThoughTheCellsAreWide) {
  constexpr Vertex kLeaves = 3000;
  std::vector<Edge> edges;
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) edges.push_back({0, leaf, 3});
  const Graph star = Graph::from_edges(kLeaves + 1, edges);
  const std::vector<Weight> prizes(kLeaves + 1, 2);
  std::vector<Vertex> all(kLeaves + 1);
  std::iota(all.begin(), all.end(), Vertex{0});
  const auto kept = [&](std::size_t trees, std::optional<Weight> allowance) {
    const LimitedProblem problem{{star.csr(), prizes, all}, trees, allowance, testing::kIntegers};
    WorkBudget budget = testing::test_budget();
    return prune_to_limits(problem, {all, edges}, budget).vertices.size();
  };
  EXPECT_EQ(kept(2000, std::nullopt), 2000);
  EXPECT_THAT(kept(1, 3000), ::testing::AllOf(::testing::Ge(985), ::testing::Le(1001)));
}

}  // namespace
}  // namespace orbweave::prize
