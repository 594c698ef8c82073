#include "steiner/bound/root_near_hub.hpp"

#include <gtest/gtest.h>

#include <set>

#include "tests/steiner/search/support.hpp"

namespace orbweave::steiner {
namespace {

// The roots that several seeds give in a star around vertex 0, whose edge to v weighs 200 - v.
std::set<Vertex> roots_of_star(Vertex leaves, const std::vector<Vertex>& terminals) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v <= leaves; ++v) edges.push_back({0, v, 200.0 - v});
  const Workbench bench({Graph::from_edges(leaves + 1, edges), terminals});
  std::set<Vertex> roots;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    WorkBudget budget = testing::test_budget(seed);
    roots.insert(root_near_hub(bench.graph(), std::vector<Vertex>{0, 2, 5, 9}, budget));
  }
  return roots;
}

TEST(RootNearHub, IsTheHubOrItsNearestTerminalAndOtherwiseAny) {
  EXPECT_EQ(roots_of_star(100, {0, 2, 5, 9}), std::set<Vertex>{0});
  EXPECT_EQ(roots_of_star(100, {2, 5, 9}), std::set<Vertex>{9});
  EXPECT_EQ(roots_of_star(10, {2, 5, 9}), (std::set<Vertex>{2, 5, 9}));
}

}  // namespace
}  // namespace orbweave::steiner
