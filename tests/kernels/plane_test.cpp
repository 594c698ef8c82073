#include "kernels/plane.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "tests/support/point_shapes.hpp"

namespace orbweave::kernels {
namespace {

template <typename Check>
void for_planes(const Check& check) {
  for (std::uint64_t seed = 0; const std::size_t count : {1U, 2U, 16U, 17U, 33U, 99U, 100U, 129U}) {
    const std::vector<Point> points = testing::shaped_points(seed++, count);
    for (const Distance rule : {Distance::kExact, Distance::kRounded}) check(Plane(points, rule));
  }
}

TEST(Plane, RoundsHalvesUpAsTsplibDoes) {
  const std::vector<Point> points{{0, 0}, {1.5, 2}, {1, 1}};
  EXPECT_EQ(Plane(points, Distance::kExact).distance(0, 1), 2.5);
  EXPECT_EQ(Plane(points, Distance::kRounded).distance(0, 1), 3);
  EXPECT_EQ(Plane(points, Distance::kRounded).distance(0, 2), 1);
}

TEST(Plane, VisitsEachPointWithinTheLimitOnce) {
  for_planes([](const Plane& plane) {
    for (Vertex v = 0; v < plane.size(); ++v) {
      for (const Weight limit :
           {0.0, std::sqrt(2.0), 3.0, std::numeric_limits<Weight>::infinity()}) {
        std::vector<int> visits(plane.size());
        plane.for_each_within(v, limit, [&](Vertex u, Weight distance) {
          ++visits.at(u);
          EXPECT_EQ(distance, plane.distance(v, u));
        });
        for (Vertex u = 0; u < plane.size(); ++u) {
          ASSERT_EQ(visits[u], u != v && plane.distance(u, v) <= limit ? 1 : 0);
        }
      }
    }
  });
}

TEST(Plane, FindsTheNearestThatItAccepts) {
  for_planes([](const Plane& plane) {
    const auto accepts = [](Vertex u) { return u % 7 == 3; };
    for (Vertex v = 0; v < plane.size(); ++v) {
      Weight least = std::numeric_limits<Weight>::infinity();
      for (Vertex u = 0; u < plane.size(); ++u) {
        if (u != v && accepts(u)) least = std::min(least, plane.distance(u, v));
      }
      ASSERT_EQ(plane.nearest(v, {}, accepts).distance, least);
      ASSERT_EQ(plane.nearest(plane.point(v)).distance, 0);
    }
  });
}

TEST(Plane, LooksAtFewNodesThoughAllPointsCoincide) {
  const Plane plane(std::vector<Point>(4096, {1, 1}), Distance::kExact);
  int nodes = 0;
  const auto counts = [&](Plane::Node /*node*/, Weight /*distance*/) { return ++nodes > 0; };
  EXPECT_EQ(plane.nearest(Vertex{77}, {}, [](Vertex /*u*/) { return true; }, counts).distance, 0);
  EXPECT_EQ(nodes, 1);
}

}  // namespace
}  // namespace orbweave::kernels
