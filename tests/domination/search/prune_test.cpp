#include "domination/search/prune.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "orbweave/domination.hpp"
#include "orbweave/generate.hpp"
#include "tests/domination/support.hpp"

namespace orbweave::domination {
namespace {

bool meets(const Problem& problem, Goal goal, const std::vector<Vertex>& set) {
  const Graph graph = without_vertex_weights(problem.graph);
  const Result answer{.cost = static_cast<Weight>(set.size()), .vertices = set};
  if (goal == kCoverEdges) return verify_connected_vertex_cover(graph, answer).ok();
  if (goal == kDominateAll) return verify_connected_dominating_set(graph, answer).ok();
  return verify_dominate_subset(graph, problem.targets, answer).ok();
}

std::vector<Vertex> pruned_from_all(const Problem& problem, Goal goal) {
  std::vector<Vertex> set(problem.graph.vertex_count());
  std::iota(set.begin(), set.end(), Vertex{0});
  EXPECT_EQ(prune(problem, goal, set), std::nullopt);
  return set;
}

TEST(Prune, LeavesNoVertexThatBruteForceCanDrop) {
  for_small_graphs(400, 20, [](Problem problem, const std::vector<Vertex>& targets) {
    if (problem.graph.vertex_count() == 1) return;
    for (const Goal goal : {kDominateAll, kCoverEdges, kDominateTargets}) {
      if (goal == kDominateTargets) problem.targets = targets;
      const std::vector<Vertex> set = pruned_from_all(problem, goal);
      EXPECT_TRUE(meets(problem, goal, set));
      for (const Vertex v : set) {
        std::vector<Vertex> rest = set;
        std::erase(rest, v);
        EXPECT_FALSE(meets(problem, goal, rest)) << v;
      }
    }
  });
}

TEST(Prune, DropsTheCostliestFirstAndHangingPathsAtOnce) {
  const Options options;
  runtime::RootContext context(options);
  const std::vector<Edge> square{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {0, 3, 1}};
  const std::vector<Weight> weights{9, 1, 2, 8};
  EXPECT_THAT(pruned_from_all({Graph::from_edges(4, square), weights, {}, context}, kDominateAll),
              ::testing::ElementsAre(1, 2));

  const Graph path = generate::grid(1, 1000).graph;
  const std::vector<Vertex> targets{500, 503};
  EXPECT_THAT(
      pruned_from_all({path, path.csr().vertex_weights, targets, context}, kDominateTargets),
      ::testing::ElementsAre(501, 502));
}

}  // namespace
}  // namespace orbweave::domination
