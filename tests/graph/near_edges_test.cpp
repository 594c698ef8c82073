#include "graph/near_edges.hpp"

#include <gtest/gtest.h>

namespace orbweave::graph {
namespace {

OwnedCsr near_edges_on_a_line(Vertex count, std::span<const Edge> kept) {
  std::vector<Point> points(count);
  for (Vertex v = 0; v < count; ++v) points[v] = {1.0 * v, 0};
  const Options options;
  return near_edges(kernels::Plane(points, Distance::kExact), kept, runtime::RootContext(options));
}

TEST(NearEdges, AreAllForFewPointsAndElseTheNearestAndTheKept) {
  EXPECT_TRUE(is_complete(near_edges_on_a_line(50, {}).view()));
  const Edge far{0, 1999, 1999};
  const OwnedCsr rows = near_edges_on_a_line(2000, {&far, 1});
  ASSERT_EQ(rows.offsets[1], 251);
  EXPECT_EQ(rows.heads[249], 250);
  EXPECT_EQ(rows.heads[250], 1999);
}

}  // namespace
}  // namespace orbweave::graph
