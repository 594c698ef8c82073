#include "group/pendant_graph.hpp"

#include <gmock/gmock.h>

#include "steiner/search/spanned_tree.hpp"
#include "tests/group/small_groups.hpp"

namespace orbweave::testing {
namespace {

TEST(PendantGraph, HasTheLengthOfAPathAsTollUnlessThatIsBeyondTheTree) {
  runtime::WorkBudget budget = test_budget();
  const std::vector<Edge> edges{{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 500}};
  const std::vector<Weight> weights{70, 10, 20, 90, 0};
  const GroupCase drawn{Graph::from_edges(5, edges, weights), {{0, 2}, {2, 4}, {0, 1, 3}}};
  EXPECT_THAT(
      group::low_tolls(drawn.instance(), 100, budget),
      ::testing::ElementsAre(2 + 10 + 3, group::prohibitive_toll(100), 2 + 10 + 3 + 20 + 4));
}

TEST(PendantGraph, LiftsEachTreeBelowTheKnownOneAtNoExtraCost) {
  for_small_group_cases(150, [&](const GroupCase& drawn, std::uint64_t /*seed*/) {
    runtime::WorkBudget budget = test_budget();
    const group::Instance instance = drawn.instance();
    const solve::Solution known = poor_tree(instance);
    if (instance.groups().size() == 1 || known.cost == 0) return;
    const group::PendantGraph pendants(instance, group::low_tolls(instance, known.cost, budget),
                                       budget);
    const Weight rounding = pendants.bound_error(known.cost) + rounding_at(drawn.graph, known.cost);
    Weight least = kernels::kInfinity;
    for (VertexSet set = 1; set < VertexSet{1} << drawn.graph.vertex_count(); ++set) {
      solve::Solution chosen;
      for (Vertex v = 0; set >> v != 0; ++v) {
        if ((set >> v & 1) != 0) chosen.items.push_back(v);
      }
      const solve::Solution tree =
          steiner::evaluate(pendants.view(), pendants.attach(chosen).items, budget);
      const Weight cost = tree.cost + pendants.fixed_cost();
      least = std::min(least, cost);
      if (cost > known.cost) continue;
      EXPECT_LE(pendants.lift(tree, budget).cost, cost + rounding);
    }
    EXPECT_NEAR(least, drawn.optimum(), rounding);
  });
}

TEST(PendantGraph, ProvesNothingWhereTollsDrownRealWeights) {
  runtime::WorkBudget budget = test_budget();
  const std::vector<Edge> edges{{0, 1, 0.5}, {1, 2, 0.25}};
  const GroupCase drawn{Graph::from_edges(3, edges), {{0}, {1, 2}}};
  const group::Instance instance = drawn.instance();
  EXPECT_TRUE(group::PendantGraph(instance, 0.5, budget).proves_optimal(0.5));
  const group::PendantGraph drowned(instance, 1e12, budget);
  EXPECT_FALSE(drowned.proves_optimal(0.5));
  EXPECT_GT(drowned.bound_error(0.5), 1e-4);
}

TEST(PendantGraph, PutsAPathInThePlaceOfACrossing) {
  runtime::WorkBudget budget = test_budget();
  // The costly edge joins the two members, but the crossing stands for the path beside it.
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {2, 3, 3}, {3, 4, 1}, {1, 3, 50}};
  const GroupCase drawn{Graph::from_edges(5, edges), {{0}, {4}, {1, 3}}};
  const group::Instance instance = drawn.instance();
  const group::PendantGraph pendants(instance, group::low_tolls(instance, 52, budget), budget);
  const solve::Solution crossing =
      steiner::evaluate(pendants.view(), std::vector<Vertex>{0, 1, 3, 4, 5}, budget);
  EXPECT_EQ(crossing.cost + pendants.fixed_cost(), 7);
  EXPECT_EQ(pendants.lift(crossing, budget).cost, 7);
}

}  // namespace
}  // namespace orbweave::testing
