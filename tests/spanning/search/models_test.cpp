#include <gtest/gtest.h>

#include "orbweave/generate.hpp"
#include "orbweave/spanning.hpp"
#include "spanning/search/hub_model.hpp"
#include "spanning/search/inner_model.hpp"
#include "spanning/trees.hpp"
#include "tests/spanning/support.hpp"
#include "tests/support/bound_checks.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::spanning {
namespace {

TEST(HubModel, HasTheBruteForceOptimumPlusItsSurcharge) {
  for_small_problems(
      testing::seed_count(400), 7, {}, [](const Problem& problem, const Graph& graph) {
        if (problem.graph() == nullptr || !graph.has_integer_weights()) return;
        const HubModel model(graph.csr(), problem.context);
        const Graph steiner = Graph::borrow(model.graph().rows, 1);
        EXPECT_EQ(
            testing::optimal_steiner_cost(steiner, model.graph().terminals) - model.surcharge(),
            testing::cheapest_inner_weighted_tree(graph));
      });
}

TEST(InnerModel, BoundAndTrajectoriesStayOnTheirSidesOfTheBruteForceOptimum) {
  std::uint64_t met = 0;
  for_small_problems(
      testing::seed_count(500), 9, {}, [&](const Problem& problem, const Graph& graph) {
        if (problem.graph() == nullptr) return;
        const graph::OwnedCsr sorted = search::rows_by_weight(graph.csr(), problem.context);
        const std::vector<std::uint8_t> required(graph.vertex_count(), 1);
        const search::LevelGraph levels{sorted.view(problem.weights), required, 1000};
        InnerModel model(levels, {graph.has_integer_weights(), 2 * required.size()}, true);
        runtime::WorkBudget budget = testing::test_budget(0, 20'000);
        const search::Solution start = model.solution_of(minimum_tree(problem), budget);
        if (start.cost == 0) return;

        const Weight optimum = testing::cheapest_inner_weighted_tree(graph);
        const Weight rounding = testing::rounding_at(graph, start.cost);
        EXPECT_LE(model.improve_bound(start, budget).bound, optimum + rounding);
        const search::Solution found = model.refine(start, budget);
        EXPECT_NEAR(cost_of(problem, search::edges_of(levels, found)), found.cost, rounding);
        EXPECT_LE(found.cost, start.cost + rounding);
        met += found.cost <= optimum + rounding;
      });
  EXPECT_GT(met, testing::seed_count(500) / 2);
}

TEST(InnerSearch, BeatsThePlainTreeAndItsBoundInBothModels) {
  for (const Vertex side : {30U, 310U}) {
    const Graph graph = generate::grid(side, side).graph;
    ASSERT_EQ(HubModel::fits(graph.csr(), runtime::kDefaultTuning), side == 30);
    const Result plain = spanning_tree(graph, {.preset = Preset::kPlain});
    const Result improved = spanning_tree(graph);
    EXPECT_EQ(verify_spanning_tree(graph, improved).fault, "");
    EXPECT_LT(improved.cost, 0.975 * plain.cost);
    EXPECT_GT(improved.lower_bound, plain.lower_bound);
  }
}

}  // namespace
}  // namespace orbweave::spanning
