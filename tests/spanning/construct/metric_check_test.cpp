#include <gmock/gmock.h>

#include "orbweave/spanning.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

using ::testing::ElementsAre;

std::vector<Vertex> objection_to(Vertex vertex_count, const std::vector<Edge>& edges) {
  try {
    (void)spanning_tree(
        Graph::from_edges(vertex_count, edges, {}, 1),
        {.algorithm = "metric-scaled", .components = Components::kEach, .threads = 1});
  } catch (const NotMetricError& error) {
    return error.witnesses();
  }
  return {};
}

TEST(MetricCheck, NamesAMissingEdgeInTheCallersNumbers) {
  EXPECT_THAT(objection_to(5, {{0, 1, 1}, {2, 3, 1}, {3, 4, 1}}), ElementsAre(2, 4));
}

TEST(MetricCheck, FindsTheOneBadTriangleWhereverItIs) {
  constexpr Vertex kSize = 7;
  for (Vertex triple = 0; triple < kSize * kSize * kSize; ++triple) {
    const Vertex u = triple % kSize;
    const Vertex v = triple / kSize % kSize;
    const Vertex middle = triple / kSize / kSize;
    if (u >= v || middle == u || middle == v) continue;
    std::vector<Edge> edges{{u, middle, 2}, {middle, v, 2}};
    for (Vertex a = 0; a < kSize; ++a) {
      for (Vertex b = 0; b < a; ++b) edges.push_back({b, a, b == u && a == v ? 5.0 : 4.0});
    }
    EXPECT_THAT(objection_to(kSize, edges), ElementsAre(u, v, middle));
    edges.push_back({u, v, 4});
    EXPECT_THAT(objection_to(kSize, edges), ElementsAre());
  }
}

TEST(MetricCheck, ForgivesTheRoundingOfRealWeights) {
  EXPECT_THAT(objection_to(3, {{0, 1, 0.1}, {1, 2, 0.7}, {0, 2, 0.8}}), ElementsAre());
}

}  // namespace
}  // namespace orbweave::spanning
