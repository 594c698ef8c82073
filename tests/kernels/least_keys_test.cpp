#include "kernels/least_keys.hpp"

#include <gtest/gtest.h>

#include "tests/support/point_shapes.hpp"

namespace orbweave::kernels {
namespace {

TEST(LeastKeys, FallWhenTheyAreToldAndRiseWhenTheLeafIsVisited) {
  const Plane plane(testing::shaped_points(0, 200), Distance::kExact);
  std::vector<Weight> keys(plane.size(), 5);
  const auto key_of = [&](Vertex v) { return keys[v]; };
  const auto is_below_5 = [](Weight key) { return key < 5; };
  const LeastKeys least(kOneThread, &plane, key_of);
  const KdTree::Node leaf = plane.tree().leaf_of(17);

  least.lower(17, keys[17] = 2);
  EXPECT_EQ(least[KdTree::kRoot], 2);
  EXPECT_TRUE(least.admits(leaf, is_below_5, key_of));
  EXPECT_FALSE(least.admits(leaf ^ 1, is_below_5, key_of));

  keys[17] = 9;
  EXPECT_EQ(least[KdTree::kRoot], 2);
  EXPECT_FALSE(least.admits(leaf, is_below_5, key_of));
  EXPECT_EQ(least[KdTree::kRoot], 5);
}

}  // namespace
}  // namespace orbweave::kernels
