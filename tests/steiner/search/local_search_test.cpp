// The fast passes, against one move at a time by its definition.
#include "steiner/search/local_search.hpp"

#include <gtest/gtest.h>

#include "kernels/disjoint_sets.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "tests/steiner/search/support.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::steiner {
namespace {

Weight spanning_weight(Vertex count, std::vector<Edge> edges) {
  std::ranges::sort(edges, {}, &Edge::weight);
  kernels::DisjointSets sets(count);
  Weight total = 0;
  for (const Edge& edge : edges) total += sets.unite(edge.u, edge.v) ? edge.weight : 0;
  return total;
}

// What it costs to join the pieces that are left when the key paths of `feet` go: a minimum
// spanning tree of their distances.
Weight rejoining_cost(const SteinerView& graph, const SpannedTree& tree, const KeyPaths& paths,
                      const std::vector<Node>& feet, Node top) {
  std::vector<Vertex> piece(graph.vertex_count(), kNoVertex);
  for (Node node = 0; node < tree.size(); ++node) {
    if (!tree.is_below(node, paths.top(top))) piece[tree[node].vertex] = 0;
    for (Vertex index = 0; index < feet.size(); ++index) {
      if (tree.is_below(node, feet[index])) piece[tree[node].vertex] = index + 1;
    }
  }
  std::vector<Edge> distances;
  for (Vertex from = 0; from < feet.size(); ++from) {
    std::vector<Weight> distance(piece.size(), kernels::kInfinity);
    kernels::MinHeap<Weight> heap;
    for (Vertex v = 0; v < piece.size(); ++v) {
      if (piece[v] == from) heap.push(distance[v] = 0, v);
    }
    while (!heap.empty()) {
      const Vertex v = heap.pop().item;
      if (piece[v] != kNoVertex) distances.push_back({from, piece[v], distance[v]});
      graph.for_each_arc(v, [&](Vertex u, Weight edge) {
        const Weight further = distance[v] + edge + (piece[u] == kNoVertex ? graph.weight(u) : 0);
        if (further < distance[u]) heap.push(distance[u] = further, u);
      });
    }
  }
  return spanning_weight(static_cast<Vertex>(feet.size() + 1), distances);
}

void expect_no_removal_gains(const SteinerView& graph, const SpannedTree& tree,
                             const KeyPaths& paths) {
  for (Node key = 1; key < tree.size(); ++key) {
    if (!paths.is_key(key)) continue;
    Weight saving = paths.above(key).cost;
    EXPECT_GE(rejoining_cost(graph, tree, paths, {key}, key), saving) << "a key-path exchange";
    if (graph.is_terminal(tree[key].vertex)) continue;
    std::vector<Node> feet;
    saving += graph.weight(tree[key].vertex);
    for (Node child = key + 1; child < tree[key].end; child = tree[child].end) {
      feet.push_back(paths.foot(child));
      saving += paths.above(feet.back()).cost;
    }
    EXPECT_GE(rejoining_cost(graph, tree, paths, feet, key), saving) << "a key-vertex removal";
  }
}

void expect_no_insertion_gains(const SteinerView& graph, const SpannedTree& tree) {
  std::vector<Edge> edges;
  for (Node node = 1; node < tree.size(); ++node)
    edges.push_back({node, tree[node].parent, tree[node].edge});
  const Weight before = spanning_weight(tree.size(), edges);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (tree.node_of(v) != kNoNode) continue;
    edges.resize(tree.size() - 1);
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      if (tree.node_of(u) != kNoNode) edges.push_back({tree.size(), tree.node_of(u), edge});
    });
    EXPECT_GE(graph.weight(v) + spanning_weight(tree.size() + 1, edges), before) << "insert " << v;
  }
}

TEST(LocalSearch, EachPassGainsAndTheLastLeavesNoLiteralMove) {
  const std::uint64_t seeds = testing::seed_count(500);
  std::uint64_t passes = 0;
  for (std::uint64_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Workbench bench(middling_instance(seed, 60));
    const SteinerView graph = bench.graph();
    WorkBudget budget = testing::test_budget(seed);
    SpannedTree tree(graph.vertex_count());
    KeyPaths paths(tree);
    VoronoiDiagram cells(graph.vertex_count());
    Moves moves;
    const PerturbedWeights misleading(graph, 50, budget);
    ASSERT_TRUE(tree.span(graph, shortest_path_heuristic(misleading.graph(), {}, budget), budget));
    for (;; ++passes) {
      paths.assign(graph);
      const Pass pass{graph, tree, paths, cells, moves, budget, most_savings(graph, tree, paths)};
      ASSERT_TRUE(cells.assign(graph, tree, pass.most.radius(), budget));
      find_removals(pass);
      find_insertions(pass);
      if (moves.empty()) break;
      const Weight before = tree.cost();
      ASSERT_TRUE(tree.span(graph, moves.make(tree, paths, budget), budget))
          << "the moves cut the tree";
      ASSERT_LT(tree.cost(), before);
    }
    expect_no_removal_gains(graph, tree, paths);
    expect_no_insertion_gains(graph, tree);
  }
  EXPECT_GT(passes, seeds / 2);
}

TEST(LocalSearch, InsertsACentreWhoseLegsAreLongerThanHalfAnEdge) {
  const std::vector<Edge> edges{{0, 1, 10}, {1, 2, 10}, {0, 3, 6}, {1, 3, 6}, {2, 3, 6}};
  const Workbench bench({Graph::from_edges(4, edges), {0, 1, 2}});
  WorkBudget budget = testing::test_budget();
  EXPECT_EQ(LocalSearch(4).descend(bench.graph(), bench.graph().terminals, budget).cost, 18);
}

TEST(LocalSearch, StaysBetweenItsStartAndTheBruteForceOptimumWithRealWeightsToo) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Workbench bench(testing::small_instance(seed, 11));
    const SteinerView graph = bench.graph();
    WorkBudget budget = testing::test_budget(seed);
    const PerturbedWeights misleading(graph, 50, budget);
    const Solution start =
        evaluate(graph, shortest_path_heuristic(misleading.graph(), {}, budget), budget);
    const Solution end = LocalSearch(graph.vertex_count()).descend(graph, start.items, budget);
    EXPECT_LE(end.cost, start.cost + bench.rounding_at(start.cost));
    EXPECT_GE(end.cost, optimum_of(graph) - bench.rounding_at(end.cost));
  }
}

TEST(ConcurrentLocalSearch, LeavesNoLiteralMoveWhenATeamSharesThePasses) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Workbench bench(middling_instance(seed, 60));
    const SteinerView graph = bench.graph();
    WorkBudget alone = testing::test_budget(seed);
    const PerturbedWeights misleading(graph, 50, alone);
    const std::vector<Vertex> start = shortest_path_heuristic(misleading.graph(), {}, alone);
    testing::same_with_every_team(seed, [&](WorkBudget& budget) {
      SpannedTree tree(graph.vertex_count());
      KeyPaths paths(tree);
      VoronoiDiagram cells(graph.vertex_count());
      Moves moves;
      for (std::vector<Vertex> vertices = start; tree.span(graph, vertices, budget);) {
        paths.assign(graph);
        const Pass pass{graph, tree, paths, cells, moves, budget, most_savings(graph, tree, paths)};
        cells.assign(graph, tree, pass.most.radius(), budget);
        find_removals(pass);
        find_insertions(pass);
        if (moves.empty()) break;
        vertices = moves.make(tree, paths, budget);
      }
      EXPECT_GT(tree.size(), 0) << "the moves cut the tree";
      expect_no_removal_gains(graph, tree, paths);
      expect_no_insertion_gains(graph, tree);
      return tree.solution().items;
    });
  }
}

}  // namespace
}  // namespace orbweave::steiner
