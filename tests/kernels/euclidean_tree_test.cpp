#include "kernels/euclidean_tree.hpp"

#include <gtest/gtest.h>

#include "kernels/spanning_forest.hpp"
#include "tests/support/every_team.hpp"
#include "tests/support/point_shapes.hpp"

namespace orbweave::kernels {
namespace {

TEST(EuclideanTree, CostsWhatThatOfTheCompleteGraphDoes) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const Plane plane(testing::shaped_points(seed, 1 + seed * seed / 2),
                      seed % 5 == 0 ? Distance::kRounded : Distance::kExact);
    const std::vector<Weight> surcharges = testing::shaped_weights(seed, plane.size());
    std::vector<Edge> all;
    for (Vertex v = 0; v < plane.size(); ++v) {
      for (Vertex u = 0; u < v; ++u)
        all.push_back({u, v, plane.distance(u, v) + surcharges[u] + surcharges[v]});
    }
    const std::vector<Edge> tree = euclidean_spanning_tree(kOneThread, plane, surcharges);
    EXPECT_EQ(minimum_spanning_forest(kOneThread, plane.size(), tree).size() + 1, plane.size());
    Weight excess = 0;
    for (const auto& [u, v, distance] : tree) excess += distance + surcharges[u] + surcharges[v];
    for (const Edge& edge : minimum_spanning_forest(kOneThread, plane.size(), all))
      excess -= edge.weight;
    EXPECT_NEAR(excess, 0, 1e-6);
  }
}

TEST(ConcurrentEuclideanTree, BreaksTiesAlikeOnEveryTeam) {
  for (const std::uint64_t seed : {2U, 3U}) {
    const std::vector<Point> points = testing::shaped_points(seed, 5000);
    const std::vector<Edge> tree = testing::same_on_every_team([&](const Team& team) {
      return euclidean_spanning_tree(team, Plane(points, Distance::kExact, team));
    });
    EXPECT_EQ(tree.size(), 4999);
  }
}

}  // namespace
}  // namespace orbweave::kernels
