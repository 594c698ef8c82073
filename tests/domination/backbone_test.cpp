#include "domination/backbone.hpp"

#include <gmock/gmock.h>

namespace orbweave::domination {
namespace {

using ::testing::ElementsAre;

TEST(Backbone, AWalkCutsACornerOnlyWhereThatIsNoCostlier) {
  const auto walk = [](Weight chord, bool cut_corners) {
    const std::vector<Edge> triangle{{0, 1, 1}, {1, 2, 2}, {0, 2, chord}};
    return walk_along(Graph::from_edges(3, triangle), std::vector<Vertex>{0, 1, 2}, cut_corners,
                      {});
  };
  EXPECT_THAT(walk(2.5, false).walks, ElementsAre(ElementsAre(0, 1, 2, 1, 0)));
  EXPECT_THAT(walk(2.5, true).walks, ElementsAre(ElementsAre(0, 1, 2, 0)));
  EXPECT_EQ(walk(2.5, true).cost, 5.5);
  EXPECT_EQ(walk(4, true).cost, 6);
}

TEST(Backbone, AMemberThatEndsUpALeafIsNotInner) {
  const std::vector<Edge> path{{0, 1, 1}, {1, 2, 1}};
  EXPECT_THAT(tree_along(Graph::from_edges(3, path), std::vector<Vertex>{0, 1}).inner_vertices,
              ElementsAre(1));
}

}  // namespace
}  // namespace orbweave::domination
