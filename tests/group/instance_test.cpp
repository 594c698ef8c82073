#include "group/instance.hpp"

#include <gmock/gmock.h>

#include "tests/group/small_groups.hpp"

namespace orbweave::testing {
namespace {

using ::testing::ElementsAre;

Graph path_of(const std::vector<Weight>& lengths) {
  std::vector<Edge> edges;
  edges.reserve(lengths.size());
  for (Vertex v = 0; v < lengths.size(); ++v) edges.push_back({v, v + 1, lengths[v]});
  return Graph::from_edges(static_cast<Vertex>(lengths.size() + 1), edges);
}

std::vector<group::Group> groups_of(const group::Instance& instance) {
  return {instance.groups().begin(), instance.groups().end()};
}

TEST(GroupInstance, DropsCopiesAndSupersetsAndTellsTerminalsApart) {
  const GroupCase drawn{path_of({1, 1, 1, 1, 1, 1}),
                        {{0, 1, 2}, {6}, {2, 3}, {0, 1}, {5, 6}, {1, 0}, {4}, {1, 3, 5}}};
  const group::Instance instance = drawn.instance();
  EXPECT_EQ(groups_of(instance), (std::vector<group::Group>{{4}, {6}, {0, 1}, {2, 3}, {1, 3, 5}}));
  EXPECT_THAT(instance.terminals(), ElementsAre(4, 6));
  EXPECT_THAT(instance.groups_at(3), ElementsAre(3, 4));
}

TEST(GroupInstance, DropsTheMembersOfComponentsThatMissAGroup) {
  const std::vector<Edge> edges{{0, 1, 1}, {2, 3, 1}, {4, 5, 1}};
  const GroupCase drawn{Graph::from_edges(6, edges), {{0, 2, 4}, {1, 3, 5}, {0, 5}}};
  EXPECT_EQ(groups_of(drawn.instance()), (std::vector<group::Group>{{0, 4}, {0, 5}, {1, 5}}));
}

TEST(GroupInstance, KeepsTheOptimum) {
  for_small_group_cases(200, [](const GroupCase& drawn, std::uint64_t /*seed*/) {
    EXPECT_EQ((GroupCase{drawn.graph, groups_of(drawn.instance())}.optimum()), drawn.optimum());
  });
}

TEST(GroupReach, DropsOnlyVerticesThatAreInNoCheaperTree) {
  const Options options;
  std::size_t dropped = 0;
  for_small_group_cases(200, [&](const GroupCase& drawn, std::uint64_t /*seed*/) {
    runtime::RootContext context(options);
    const group::Instance instance = drawn.instance();
    const solve::Solution tree = poor_tree(instance);
    const std::vector<Vertex> kept = group::vertices_within_reach(instance, tree, context);
    EXPECT_TRUE(std::ranges::includes(kept, tree.items));
    for (Vertex v = 0; v < drawn.graph.vertex_count(); ++v) {
      if (std::ranges::binary_search(kept, v)) continue;
      ++dropped;
      EXPECT_GE(drawn.optimum(VertexSet{1} << v), tree.cost);
    }
  });
  EXPECT_GT(dropped, 20);
}

TEST(GroupTrimmer, CutsTheCostlierOfTwoSpareEnds) {
  runtime::WorkBudget budget = test_budget();
  // The end with the lighter edge has the longer path.
  const GroupCase drawn{path_of({1, 9, 5}), {{0, 3}, {2}}};
  const group::Instance instance = drawn.instance();
  const solve::Solution tree =
      group::Trimmer(instance).trim(std::vector<Vertex>{0, 1, 2, 3}, budget);
  EXPECT_THAT(tree.items, ElementsAre(2, 3));
  EXPECT_EQ(tree.cost, 5);
}

TEST(GroupTrimmer, HasNoSolutionForASetInPiecesOrOneThatMissesAGroup) {
  runtime::WorkBudget budget = test_budget();
  const GroupCase drawn{path_of({1, 1, 1}), {{0, 1}, {3}}};
  const group::Instance instance = drawn.instance();
  group::Trimmer trimmer(instance);
  EXPECT_FALSE(trimmer.trim(std::vector<Vertex>{1, 3}, budget).exists());
  EXPECT_FALSE(trimmer.trim(std::vector<Vertex>{0, 1, 2}, budget).exists());
  EXPECT_FALSE(trimmer.trim({}, budget).exists());
}

}  // namespace
}  // namespace orbweave::testing
