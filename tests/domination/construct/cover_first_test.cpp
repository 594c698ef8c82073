// The covers, stars and spiders have literal tests of their own. These pin how they are combined.
#include "domination/construct/cover_first.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "domination/construct/greedy_cover.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "orbweave/domination.hpp"
#include "orbweave/generate.hpp"
#include "tests/domination/support.hpp"
#include "tests/support/all_distances.hpp"

namespace orbweave::domination {
namespace {

using ::testing::IsSupersetOf;

// The edges on the minimum spanning tree of the sites' distances, by Prim's algorithm.
Weight spanning_hops(const GraphView& graph, std::set<Vertex> sites) {
  std::vector<Edge> edges = edges_of(graph);
  for (Edge& edge : edges) edge.weight = 1;
  const auto hops = testing::all_distances(Graph::from_edges(graph.vertex_count(), edges, {}, 1));
  std::vector<Weight> to_tree = hops[*sites.begin()];
  Weight total = 0;
  while (!sites.empty()) {
    const Vertex next = std::ranges::min(sites, {}, [&](Vertex v) { return to_tree[v]; });
    total += to_tree[next];
    sites.erase(next);
    for (const Vertex v : sites) to_tree[v] = std::min(to_tree[v], hops[next][v]);
  }
  return total;
}

std::set<Vertex> literal_representatives(const Problem& problem, const Cover& cover) {
  std::set<Vertex> sites(cover.uncovered.begin(), cover.uncovered.end());
  for (const Vertex v : cover.vertices) {
    sites.insert(std::ranges::count(problem.targets, v) > 0
                     ? v
                     : *std::ranges::find_first_of(problem.targets, problem.graph.neighbours(v)));
  }
  return sites;
}

TEST(DominateConnect, IsTheCoverAndNoMoreThanItsLiteralSpanningTree) {
  for_small_graphs(300, 24, [](const Problem& problem, const auto& /*targets*/) {
    const std::vector<Vertex> cover = cover_by_yield(problem).vertices;
    const std::vector<Vertex> set = dominate_connect(problem).answer;
    EXPECT_THAT(set, IsSupersetOf(cover));
    EXPECT_LE(set.size(), 1 + spanning_hops(problem.graph, {cover.begin(), cover.end()}));
  });
}

TEST(CoverConnect, IsTheCoverAndThenItsSpiders) {
  for_small_graphs(300, 24, [](const Problem& problem, const auto& /*targets*/) {
    EXPECT_EQ(cover_connect(problem).answer,
              join_pieces(problem, cover_by_ratio(problem).vertices).answer);
  });
}

TEST(Subsets, AreTheCoverAndATreeOnItsLiteralRepresentatives) {
  for_small_graphs(300, 24, [](Problem problem, const std::vector<Vertex>& targets) {
    problem.targets = targets;
    const Cover full = cover_by_yield(problem);
    const std::vector<Vertex> a = subset_a(problem).answer;
    EXPECT_THAT(a, IsSupersetOf(full.vertices));
    EXPECT_THAT(a, IsSupersetOf(literal_representatives(problem, full)));

    const Cover partial = cover_by_yield(problem, 2);
    const std::set<Vertex> sites = literal_representatives(problem, partial);
    std::vector<Vertex> b = subset_b(problem).answer;
    EXPECT_THAT(b, IsSupersetOf(partial.vertices));
    EXPECT_THAT(b, IsSupersetOf(sites));
    std::erase_if(b, [&](Vertex v) {
      return std::ranges::count(partial.vertices, v) > 0 && !sites.contains(v);
    });
    EXPECT_LE(b.size(), 1 + spanning_hops(problem.graph, sites));
  });
}

TEST(Subsets, AEarnsThreeLogsOnlyWhereTheOptimumIsLarge) {
  const auto factor_in_logs = [](Vertex side, Vertex targets) {
    const Instance grid =
        generate::grid(side, side, {.terminals = targets, .weigh_vertices = false});
    const Result set = dominate_subset(grid.graph, grid.terminals, {.algorithm = "subset-a"});
    return set.guarantee.value() / std::log(targets);
  };
  EXPECT_LE(factor_in_logs(150, 1500), 3);
  EXPECT_GT(factor_in_logs(10, 10), 3);
}

}  // namespace
}  // namespace orbweave::domination
