#include "steiner/search/key_paths.hpp"

#include <gtest/gtest.h>

#include "steiner/search/shortest_path_heuristic.hpp"
#include "tests/steiner/search/support.hpp"

namespace orbweave::steiner {
namespace {

Weight costliest_by_climbing(const SteinerView& graph, const SpannedTree& tree,
                             const KeyPaths& paths, Node low, Node high) {
  Weight costliest = 0;
  Weight stretch = 0;
  for (Node node = low; node != high; node = tree[node].parent) {
    if (node != low) stretch = paths.is_key(node) ? 0 : stretch + graph.weight(tree[node].vertex);
    stretch += tree[node].edge;
    costliest = std::max(costliest, stretch);
  }
  return costliest;
}

TEST(KeyPaths, AncestorsAndCostliestStretchesAreThoseOfATraversal) {
  for (std::uint64_t seed = 0; seed < 14 && !HasFailure(); ++seed) {
    const Workbench bench(middling_instance(seed, 150));
    const SteinerView graph = bench.graph();
    WorkBudget budget = testing::test_budget(seed);
    SpannedTree tree(graph.vertex_count());
    ASSERT_TRUE(tree.span(graph, shortest_path_heuristic(graph, {}, budget), budget));
    KeyPaths paths(tree);
    paths.assign(graph);
    for (Node a = 0; a < tree.size(); ++a) {
      for (Node b = 0; b < tree.size(); ++b) {
        Node top = a;
        while (!tree.is_below(b, top)) top = tree[top].parent;
        ASSERT_EQ(paths.common_ancestor(a, b), top);
        if (top != b || a == b) continue;
        ASSERT_EQ(paths.costliest_between(a, b).cost,
                  costliest_by_climbing(graph, tree, paths, a, b));
      }
    }
  }
}

}  // namespace
}  // namespace orbweave::steiner
