#include "spanning/search/relocation.hpp"

#include "spanning/trees.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

TEST(Relocation, MovesAHubFromTheCornerOfItsLeavesToTheirMiddle) {
  std::vector<Point> points;
  for (int x = 0; x < 9; ++x) {
    for (int y = 0; y < 9; ++y) points.push_back({1.0 * x, 1.0 * y});
  }
  const kernels::Plane plane(points, Distance::kExact);
  const std::vector<Weight> weights(points.size(), 1000);
  const Options options;
  runtime::RootContext context(options);
  const Problem problem{{PointRows{plane}}, weights, context};
  Incumbent incumbent(
      {tree_through(problem, std::vector<Vertex>{0})},
      [&](const Tree& tree) { return cost_of(problem, tree); }, problem.tolerance());
  relocate_inner_vertices(problem, incumbent);
  EXPECT_EQ(inner_vertices(problem, incumbent.answer()), std::vector<Vertex>{40});
  Result counted;
  context.recorder.describe(counted);
  EXPECT_GT(counted.statistics.counters.at("search.relocations"), 1);
}

}  // namespace
}  // namespace orbweave::spanning
