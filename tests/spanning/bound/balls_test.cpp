#include "spanning/bound/balls.hpp"

#include "orbweave/spanning.hpp"
#include "spanning/trees.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

TEST(Balls, NoneIsOverpaidAndClumpsShrinkThemLittle) {
  for_point_problems(24, 600, [](const Problem& problem) {
    const kernels::PageVector<Weight> radii = ball_radii(problem);
    for (Vertex v = 0; v < problem.vertex_count(); v += 7) {
      std::vector<Weight> distances;
      for (Vertex u = 0; u < problem.vertex_count(); ++u) {
        if (u != v) distances.push_back(problem.weight(u, v));
      }
      const Weight exact = least_share(problem.weights[v], distances, 0);
      ASSERT_LE(radii[v], exact);
      if (problem.plane()->rule() == Distance::kExact) {
        ASSERT_GE(radii[v], 0.8 * exact);
      }
    }
  });
}

TEST(Balls, BoundTheOptimumAndBeatTheMinimumSpanningTree) {
  const Options options;
  runtime::RootContext context(options);
  std::size_t wins = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(400); ++seed) {
    const Instance in = testing::small_points(seed, 10);
    const std::span<const Weight> weights = in.graph.csr().vertex_weights;
    if (weights.size() < 3) continue;
    const kernels::Plane plane(in.coordinates, in.distance.value());
    const Problem problem{{PointRows{plane}}, weights, context};
    const Tree shortest = minimum_tree(problem);
    const Weight bound = ball_bound(problem, ball_radii(problem), shortest);
    const Weight optimum =
        testing::cheapest_inner_weighted_tree(testing::complete_graph(in.point_set()));
    ASSERT_LE(bound, optimum * (1 + 1e-12)) << seed;
    wins += std::size_t{bound > 1.001 * (weight_of(problem, shortest) + std::ranges::min(weights))};
  }
  EXPECT_GT(wins, 0);
}

TEST(Balls, LeaveASmallGapOnManyPoints) {
  const std::vector<Point> points = testing::shaped_points(0, 6000);
  const std::vector<Weight> weights(points.size(), 300);
  const Result plain = spanning_tree(PointSet{points, weights}, {.preset = Preset::kPlain});
  EXPECT_EQ(plain.algorithm, "metric-balls");
  EXPECT_GE(plain.guarantee.value() * plain.lower_bound, plain.cost);
  EXPECT_LT(plain.guarantee.value(), 1.25);
}

}  // namespace
}  // namespace orbweave::spanning
