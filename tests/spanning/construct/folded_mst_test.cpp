#include "spanning/construct/folded_mst.hpp"

#include "kernels/disjoint_sets.hpp"
#include "orbweave/spanning.hpp"
#include "tests/spanning/support.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::spanning {
namespace {

TEST(FoldedMst, WeighsWhatTheLiteralTreeDoes) {
  for_small_problems(800, 16, {}, [](const Problem& problem, const Graph& graph) {
    const auto folded = [&](const Edge& edge) {
      return edge.weight + graph.vertex_weight(edge.u) + graph.vertex_weight(edge.v);
    };
    std::vector<Edge> edges = edges_of(graph);
    std::ranges::sort(edges, {}, folded);
    kernels::DisjointSets sets(graph.vertex_count());
    Weight literal = 0;
    for (const Edge& edge : edges) {
      if (sets.find(edge.u) == sets.find(edge.v)) continue;
      sets.unite(edge.u, edge.v);
      literal += folded(edge);
    }
    Weight ours = 0;
    for (const Edge& edge : folded_mst(problem).answer) ours += folded(edge);
    EXPECT_NEAR(ours, literal, literal * 1e-12);
  });
}

TEST(FoldedMst, ClaimsNoFactorWhereHeavyLeavesDrownTheEdges) {
  const std::vector<Edge> edges{{0, 1, 3e-9}, {0, 2, 1e-9}, {1, 2, 1e-9}, {1, 3, 1e-9}};
  const auto factor = [&](Weight heavy) {
    const Graph graph = Graph::from_edges(4, edges, std::vector<Weight>{heavy, 0, 0, 0});
    return spanning_tree(graph, {.algorithm = "folded-mst", .preset = Preset::kPlain}).guarantee;
  };
  EXPECT_EQ(factor(1e-8), 2);
  EXPECT_GT(factor(1e5), 2);
  EXPECT_EQ(factor(1e9), std::nullopt);
}

}  // namespace
}  // namespace orbweave::spanning
