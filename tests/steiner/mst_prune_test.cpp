#include "steiner/mst_prune.hpp"

#include <gmock/gmock.h>

#include "steiner/demands.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::steiner {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

TEST(MstPrune, TakesCheaperEdgesAndPrunesTheChainThatTheyFree) {
  // 5 is a short cut, and is not among the vertices. The chain 0-3-4 leads nowhere once 4-2 goes.
  const std::vector<Edge> edges{{0, 1, 2}, {1, 2, 2}, {0, 3, 1}, {3, 4, 1},
                                {2, 4, 9}, {0, 5, 0}, {2, 5, 0}};
  const Graph graph = Graph::from_edges(6, edges);
  const std::vector<Vertex> terminals{0, 2};
  const Subgraph built{{0, 1, 2, 3, 4}, {{0, 1, 2}, {0, 3, 1}, {3, 4, 1}, {2, 4, 9}}};
  const Options options;
  runtime::RootContext context(options);
  const Subgraph tree = mst_prune({graph, terminals, context}, built);
  EXPECT_THAT(tree.vertices, ElementsAre(0, 1, 2));
  EXPECT_THAT(tree.edges, UnorderedElementsAre(Edge{0, 1, 2}, Edge{1, 2, 2}));
}

TEST(ConcurrentMstPrune, PeelsABinaryTreeDownToThePathsThatItNeeds) {
  // Vertex v has the parent (v - 1) / 2, so walks from the leaves meet at every fork.
  constexpr Vertex kSize = 20'000;
  Subgraph built{{0}, {}};
  for (Vertex v = 1; v < kSize; ++v) {
    built.vertices.push_back(v);
    built.edges.push_back({(v - 1) / 2, v, 1});
  }
  const Graph graph = Graph::from_edges(kSize, built.edges, std::vector<Weight>(kSize, 2));
  const std::vector<Vertex> terminals{15, 16, 17'001, 17'002};
  const ProperFunction pairs = to_proper_function(Pairs{{{15, 16}, {17'001, 17'002}}}, kSize);
  const Options options;
  orbweave::testing::on_every_team([&](const kernels::Team& team) {
    runtime::RootContext context(options, team);
    const Problem problem{graph, terminals, context};
    EXPECT_EQ(connection_cost(problem, built), kSize - 1 + 2 * (kSize - 4));
    const Subgraph tree = mst_prune(problem, built);
    EXPECT_THAT(tree.vertices, ElementsAre(7, 15, 16, 32, 65, 131, 264, 530, 1061, 2124, 4249, 8500,
                                           17'001, 17'002));
    EXPECT_EQ(tree.edges.size(), 13);
    EXPECT_THAT(mst_prune({graph, terminals, context, &pairs}, built).vertices,
                ElementsAre(7, 15, 16, 8500, 17'001, 17'002));
  });
}

}  // namespace
}  // namespace orbweave::steiner
