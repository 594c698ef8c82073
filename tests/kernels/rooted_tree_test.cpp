#include "kernels/rooted_tree.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "kernels/random.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

// Each vertex hangs on one of the `reach` before it, so a short reach makes a deep tree. Only the
// even numbers are used.
std::vector<Edge> tree_of_reach(Vertex size, Vertex reach, Random random) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < size; ++v) {
    const Vertex u = v - 1 - static_cast<Vertex>(random.below(std::min(v, reach)));
    edges.push_back(random.below(2) == 0 ? Edge{2 * u, 2 * v, 1} : Edge{2 * v, 2 * u, 1});
    std::swap(edges.back(), edges[random.below(edges.size())]);
  }
  return edges;
}

void expect_preorder(std::span<const RootedNode> nodes, std::span<const Edge> edges) {
  std::vector<Vertex> sizes(nodes.size(), 1);
  for (auto place = static_cast<Vertex>(nodes.size() - 1); place > 0; --place) {
    const RootedNode& node = nodes[place];
    ASSERT_LT(node.parent, place);
    const RootedNode& parent = nodes[node.parent];
    ASSERT_EQ(std::minmax(node.vertex, parent.vertex),
              std::minmax(edges[node.edge].u, edges[node.edge].v));
    ASSERT_EQ(node.depth, parent.depth + 1);
    ASSERT_EQ(node.end, place + sizes[place]);
    ASSERT_LE(node.end, parent.end);
    sizes[node.parent] += sizes[place];
  }
}

TEST(ConcurrentRootedTree, IsAPreorderOfTheEdgesFromAnyRoot) {
  for (const Vertex size : {1U, 2U, 64U, 65U, 20'000U}) {
    for (const Vertex reach : {1U, 3U, size}) {
      SCOPED_TRACE(std::to_string(size) + " vertices, reach " + std::to_string(reach));
      const std::vector<Edge> edges = tree_of_reach(size, reach, Random(size + reach));
      const Vertex root = 2 * (size / 3);
      testing::same_on_every_team([&](const Team& team) {
        const PageVector<RootedNode> nodes = root_tree(team, 2 * size, edges, root);
        EXPECT_EQ(nodes.size(), size);
        EXPECT_EQ(nodes[0].vertex, root);
        expect_preorder(nodes, edges);
        std::vector<Vertex> order;
        for (const RootedNode& node : nodes) order.push_back(node.vertex);
        return order;
      });
    }
  }
}

TEST(RootedTree, ASmallTreeOfALargeGraphIsRootedAsIfItWereAlone) {
  const std::vector<Edge> edges = tree_of_reach(300, 5, Random(0));
  const PageVector<RootedNode> nodes = root_tree(kOneThread, 4'000'000'000, edges, 200);
  expect_preorder(nodes, edges);
  EXPECT_TRUE(std::ranges::equal(nodes, root_tree(kOneThread, 600, edges, 200), {},
                                 &RootedNode::vertex, &RootedNode::vertex));
}

}  // namespace
}  // namespace orbweave::kernels
