#include "graph/near_edges.hpp"

#include <gmock/gmock.h>

namespace orbweave::graph {
namespace {

kernels::Plane line_of(Vertex count) {
  std::vector<Point> points(count);
  for (Vertex v = 0; v < count; ++v) points[v] = {1.0 * v, 0};
  return {points, Distance::kExact};
}

TEST(NearEdges, AreTheNearestTheTreesAndThoseToHigherTiers) {
  const Options options;
  const runtime::Tuning tuning{.points = {.arcs = 0, .least_neighbours = 2}};
  const runtime::RootContext context(options, kernels::kOneThread, tuning);
  std::vector<Hops> tiers(200);
  for (const Vertex hub : {50U, 60U, 70U, 80U}) tiers[hub] = 1;
  const Edge far{0, 199, 199};
  const OwnedCsr rows = near_edges(line_of(200), {&far, 1}, tiers, context);
  EXPECT_THAT(GraphView(rows.view()).neighbours(0), ::testing::ElementsAre(1, 2, 50, 60, 70, 199));
  EXPECT_EQ(GraphView(rows.view()).edge_weight(50, 80), 30);
}

TEST(NearEdges, AreAllForFewPoints) {
  const Options options;
  const runtime::RootContext context(options);
  EXPECT_TRUE(joins_all(700, context.tuning));
  EXPECT_FALSE(joins_all(710, context.tuning));
  EXPECT_TRUE(is_complete(all_edges(line_of(50), context).view()));
}

}  // namespace
}  // namespace orbweave::graph
