#include "search/regions.hpp"

#include <gtest/gtest.h>

#include "orbweave/generate.hpp"
#include "tests/support/every_team.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::search {
namespace {

std::size_t arcs_between(const Graph& graph, const Regions& regions) {
  std::size_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v))
      count += regions.region_of(u) != regions.region_of(v);
  }
  return count;
}

TEST(Regions, HoldEachVertexOnceAndKeepMostEdgesInside) {
  const Graph graph = generate::grid(100, 100).graph;
  for (const bool use_metis : {false, true}) {
    WorkBudget budget = testing::test_budget(0, 0, use_metis);
    const Regions regions(graph.csr(), 500, budget);
    EXPECT_NEAR(static_cast<double>(regions.count()), 20, 2);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      ASSERT_EQ(regions[regions.region_of(v)][regions.position_of(v)], v);
    }
    EXPECT_LT(arcs_between(graph, regions), graph.csr().heads.size() / 8);
  }
}

TEST(Regions, AreBalancedByMetisAndShiftFromCallToCall) {
  const Graph graph = generate::grid(100, 100).graph;
  WorkBudget budget = testing::test_budget(0, 0, /*use_metis=*/true);
  const Regions first(graph.csr(), 500, budget);
  const Regions second(graph.csr(), 500, budget);
  for (std::size_t region = 0; region < first.count(); ++region) {
    EXPECT_LT(first[region].size(), 750);
  }
  std::size_t cut_twice = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      cut_twice +=
          first.region_of(u) != first.region_of(v) && second.region_of(u) != second.region_of(v);
    }
  }
  EXPECT_LT(cut_twice, arcs_between(graph, first) / 3);
}

TEST(Regions, ExistInAGridAndNotInAPowerLawGraph) {
  WorkBudget budget = testing::test_budget();
  EXPECT_EQ(region_size_for(generate::grid(100, 100).graph.csr(), 500, budget), 500);
  EXPECT_EQ(region_size_for(generate::grid(30, 30).graph.csr(), 500, budget), 0);
  EXPECT_EQ(region_size_for(generate::power_law(10'000, 3).graph.csr(), 500, budget), 0);
}

TEST(Regions, AreCutWithoutMetisWhereTheyAreMany) {
  const Graph graph = generate::grid(200, 200).graph;
  const auto first_region = [&](Vertex size, bool use_metis) {
    WorkBudget budget = testing::test_budget(0, 0, use_metis);
    const Regions regions(graph.csr(), size, budget);
    return std::vector(regions[0].begin(), regions[0].end());
  };
  EXPECT_EQ(first_region(100, true), first_region(100, false));
  EXPECT_NE(first_region(1000, true), first_region(1000, false));
}

TEST(ConcurrentRegions, AreTheSameOnEveryTeam) {
  const Graph graph = generate::grid(190, 190).graph;
  testing::same_with_every_team(0, [&](WorkBudget& budget) {
    const Regions regions(graph.csr(), 1000, budget);
    std::vector<std::pair<Vertex, Vertex>> places(graph.vertex_count());
    for (Vertex v = 0; v < places.size(); ++v)
      places[v] = {regions.region_of(v), regions.position_of(v)};
    return places;
  });
}

}  // namespace
}  // namespace orbweave::search
