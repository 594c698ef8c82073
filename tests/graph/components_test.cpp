#include "graph/components.hpp"

#include <utility>

#include "tests/graph/support.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::test {
namespace {

using ::testing::ElementsAre;

TEST(Components, AreNumberedInTheOrderOfTheirLowestVertices) {
  const std::vector<Edge> edges{{5, 0, 1}, {4, 2, 1}, {3, 5, 1}};
  EXPECT_THAT(connected_components(Graph::from_edges(6, edges)), ElementsAre(0, 1, 2, 0, 2, 0));
  EXPECT_THAT(connected_components(Graph()), ElementsAre());
}

std::vector<Vertex> components_by_search(const Graph& graph) {
  std::vector<Vertex> components(graph.vertex_count(), kNoVertex);
  Vertex count = 0;
  for (Vertex source = 0; source < graph.vertex_count(); ++source) {
    if (components[source] != kNoVertex) continue;
    for (std::vector<Vertex> stack{source}; !stack.empty();) {
      const Vertex v = stack.back();
      stack.pop_back();
      if (std::exchange(components[v], count) == count) continue;
      stack.insert(stack.end(), graph.neighbours(v).begin(), graph.neighbours(v).end());
    }
    ++count;
  }
  return components;
}

TEST(Components, MatchAGraphSearch) {
  constexpr Vertex kVertices = 40;
  kernels::Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Graph graph =
        Graph::from_edges(kVertices, random_edges(random, kVertices, random.below(120)), {}, 1);
    EXPECT_EQ(connected_components(graph), components_by_search(graph));
  }
}

TEST(ConcurrentComponents, MatchAGraphSearchOnEachTeam) {
  constexpr Vertex kVertices = 40'000;
  kernels::Random random(2);
  const Graph graph = Graph::from_edges(kVertices, random_edges(random, kVertices, kVertices));
  const std::vector<Vertex> expected = components_by_search(graph);
  orbweave::testing::on_every_team([&](const kernels::Team& team) {
    const graph::ComponentMap map(team, graph);
    EXPECT_EQ(map.count(), std::ranges::max(expected) + 1);
    Vertex wrong = 0;
    for (Vertex v = 0; v < kVertices; ++v) wrong += map[v] != expected[v] ? 1U : 0U;
    EXPECT_EQ(wrong, 0);
  });
}

TEST(Components, FollowALongPath) {
  constexpr Vertex kVertices = 500'000;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < kVertices; ++v) edges.push_back({v - 1, v, 1});
  EXPECT_TRUE(connected_components(Graph::from_edges(kVertices, edges)) ==
              std::vector<Vertex>(kVertices, 0));
}

}  // namespace
}  // namespace orbweave::test
