#include "steiner/mst_prune.hpp"

#include <gmock/gmock.h>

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

}  // namespace
}  // namespace orbweave::steiner
