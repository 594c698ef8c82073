#include "domination/construct/greedy_cover.hpp"

#include <algorithm>
#include <set>

#include "tests/domination/support.hpp"
#include "tests/support/infinity.hpp"

namespace orbweave::domination {
namespace {

// Checks that each vertex of the cover has the least weight for each target that it covers.
void replay_cover(const Problem& problem, const Cover& cover, std::span<const Weight> weights,
                  Yield least_yield) {
  const GraphView& graph = problem.graph;
  std::set<Vertex> left(problem.targets.begin(), problem.targets.end());
  for (Vertex v = 0; problem.targets.empty() && v < graph.vertex_count(); ++v) left.insert(v);
  const auto ratio = [&](Vertex v) {
    std::size_t yield = left.count(v);
    for (const Vertex u : graph.neighbours(v)) yield += left.count(u);
    return yield < least_yield ? testing::kInfinity : weights[v] / static_cast<double>(yield);
  };
  const auto least_ratio = [&] {
    Weight least = testing::kInfinity;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) least = std::min(least, ratio(v));
    return least;
  };
  for (const Vertex v : cover.vertices) {
    ASSERT_LT(ratio(v), testing::kInfinity);
    ASSERT_EQ(ratio(v), least_ratio());
    left.erase(v);
    for (const Vertex u : graph.neighbours(v)) left.erase(u);
  }
  EXPECT_EQ(least_ratio(), testing::kInfinity);
  EXPECT_EQ(cover.uncovered, std::vector(left.begin(), left.end()));
}

TEST(GreedyCover, EachStepHasTheLiteralLeastRatio) {
  for_small_graphs(500, 24, [](Problem problem, const std::vector<Vertex>& targets) {
    const std::vector<Weight> ones(problem.graph.vertex_count(), 1);
    for (const std::span<const Vertex> wanted : {std::span<const Vertex>(), std::span(targets)}) {
      problem.targets = wanted;
      replay_cover(problem, cover_by_ratio(problem), problem.weights, 1);
      for (const Yield least : {1U, 2U}) {
        replay_cover(problem, cover_by_yield(problem, least), ones, least);
      }
    }
  });
}

}  // namespace
}  // namespace orbweave::domination
