#include "graph/component_copier.hpp"

#include "tests/graph/support.hpp"

namespace orbweave::test {
namespace {

TEST(ComponentCopier, MakesTheGraphThatTheComponentsOwnEdgesWould) {
  constexpr Vertex kVertices = 60;
  const kernels::Team alone;
  kernels::Random random(2);
  for (int round = 0; round < 20; ++round) {
    std::vector<Edge> edges = random_edges(random, kVertices, 40);
    edges[0].weight = 0.5;
    std::vector<Weight> weights(round % 2 == 0 ? kVertices : 0);
    for (Weight& weight : weights) weight = static_cast<Weight>(random.below(3)) / 2;
    const Graph whole = Graph::from_edges(kVertices, edges, weights, 1);
    const graph::ComponentMap map(alone, whole);
    const graph::ComponentLists lists(map);
    graph::ComponentCopier copier(whole, lists);

    for (Vertex component = 0; component < map.count(); ++component) {
      std::vector<Vertex> members;
      std::vector<Vertex> position(kVertices);
      std::vector<Weight> own_weights;
      for (Vertex v = 0; v < kVertices; ++v) {
        if (map[v] != component) continue;
        position[v] = static_cast<Vertex>(members.size());
        members.push_back(v);
        if (!weights.empty()) own_weights.push_back(weights[v]);
      }
      std::vector<Edge> own_edges;
      for (const auto& [u, v, weight] : edges) {
        if (map[u] == component) own_edges.push_back({position[u], position[v], weight});
      }
      const Graph expected =
          Graph::from_edges(static_cast<Vertex>(members.size()), own_edges, own_weights, 1);
      const GraphView copy = copier.copy(alone, component);
      EXPECT_TRUE(std::ranges::equal(lists[component], members));
      EXPECT_TRUE(same_arrays(copy.csr(), expected.csr()));
      EXPECT_EQ(copy.has_vertex_weights(), expected.has_vertex_weights());
      EXPECT_EQ(copy.has_integer_weights(), expected.has_integer_weights());
    }
  }
}

}  // namespace
}  // namespace orbweave::test
