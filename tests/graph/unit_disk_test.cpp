#include "orbweave/unit_disk.hpp"

#include <gtest/gtest.h>

#include <limits>

#include "kernels/plane.hpp"
#include "orbweave/error.hpp"
#include "tests/support/point_shapes.hpp"

namespace orbweave {
namespace {

TEST(UnitDiskGraph, JoinsExactlyThePointsWithinTheRadius) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const std::vector<Point> points = testing::shaped_points(seed, 150);
    const Distance rule = seed < 4 ? Distance::kExact : Distance::kRounded;
    const kernels::Plane plane(points, rule);
    const double radius = seed % 3 == 0 ? 0 : 1.5;
    const Graph graph = unit_disk_graph({points, {}, rule}, radius);
    EXPECT_FALSE(graph.has_vertex_weights());
    for (Vertex v = 0; v < plane.size(); ++v) {
      for (Vertex u = 0; u < v; ++u) {
        const Weight distance = plane.distance(u, v);
        ASSERT_EQ(graph.edge_weight(u, v),
                  distance <= radius ? std::optional(distance) : std::nullopt);
      }
    }
  }
}

TEST(UnitDiskGraph, RefusesABadRadiusAndTooManyEdges) {
  const std::vector<Point> points = testing::shaped_points(0, 2000);
  EXPECT_THROW((void)unit_disk_graph({points}, -1), InputError);
  EXPECT_THROW((void)unit_disk_graph({points}, std::numeric_limits<double>::quiet_NaN()),
               InputError);
  EXPECT_THROW((void)unit_disk_graph({points}, 100, {.memory_limit = 1 << 20}), LimitError);
  EXPECT_EQ(unit_disk_graph({}, 1).vertex_count(), 0);
}

}  // namespace
}  // namespace orbweave
