#include "domination/reduce/reduced_instance.hpp"

#include <gtest/gtest.h>

#include "tests/domination/search/support.hpp"
#include "tests/domination/support.hpp"
#include "tests/support/bound_checks.hpp"
#include "tests/support/brute_domination.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::domination {
namespace {

Solution cheapest_set(const DominationView& view) {
  Solution best;
  for (std::uint32_t bits = 1; bits < 1U << view.vertex_count(); ++bits) {
    std::vector<Vertex> set;
    for (Vertex v = 0; v < view.vertex_count(); ++v) {
      if ((bits >> v & 1) != 0) set.push_back(v);
    }
    Solution other = view.solution_of(std::move(set));
    if (other.cost < best.cost && solves(view, other.items)) best = std::move(other);
  }
  return best;
}

// `shrink` says whether it did anything, which it often must.
template <typename Shrink>
void expect_reduction_keeps_the_optimum(const Shrink& shrink) {
  const std::uint64_t seeds = testing::seed_count(600);
  std::uint64_t shrunk = 0;
  std::uint64_t run = 0;
  for_small_graphs(seeds, 9, [&](Problem problem, const std::vector<Vertex>& targets) {
    if (++run % 2 == 0) problem.targets = targets;
    const ReducedInstance whole(problem, {});
    ReducedInstance reduced(problem, all_of(problem.graph));
    WorkBudget budget = testing::test_budget();
    shrunk += shrink(reduced, budget) > 0;
    reduced.rebuild();

    EXPECT_TRUE(solves(reduced.view(), reduced.solution().items));
    const Solution best = cheapest_set(reduced.view());
    const Weight optimum =
        testing::cheapest_connected_dominating_set(graph_of(problem.graph), problem.targets);
    EXPECT_NEAR(reduced.fixed_cost() + best.cost, optimum,
                testing::rounding_at(graph_of(problem.graph), optimum));
    EXPECT_TRUE(solves(whole.view(), reduced.lift(best.items)));
  });
  EXPECT_GT(shrunk, seeds / 5);
}

TEST(ReducedInstance, ForcingKeepsTheBruteForceOptimum) {
  expect_reduction_keeps_the_optimum(
      [](ReducedInstance& reduced, WorkBudget& budget) { return reduced.force_vertices(budget); });
}

TEST(ReducedInstance, DroppingCandidatesKeepsTheBruteForceOptimum) {
  expect_reduction_keeps_the_optimum(
      [](ReducedInstance& reduced, WorkBudget& budget) { return reduced.drop_candidates(budget); });
}

TEST(ReducedInstance, DroppingTargetsKeepsTheBruteForceOptimum) {
  expect_reduction_keeps_the_optimum(
      [](ReducedInstance& reduced, WorkBudget& budget) { return reduced.drop_targets(budget); });
}

TEST(ReducedInstance, AllRoundsKeepTheBruteForceOptimumAndOftenLeaveOneVertex) {
  expect_reduction_keeps_the_optimum([](ReducedInstance& reduced, WorkBudget& budget) {
    reduced.reduce(budget);
    return reduced.view().vertex_count() == 1 ? 1 : 0;
  });
}

}  // namespace
}  // namespace orbweave::domination
