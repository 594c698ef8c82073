#include "solve/vertices.hpp"

#include "tests/graph/support.hpp"

namespace orbweave::solve {
namespace {

TEST(DistinctVertices, SortsDropsRepeatsAndRefusesUnderTheCallersNoun) {
  const auto distinct = [](const std::vector<Vertex>& vertices) {
    return distinct_vertices(Graph::from_edges(5, {}), vertices, "target");
  };
  EXPECT_THAT(distinct({4, 0, 4, 2}), ::testing::ElementsAre(0, 2, 4));
  EXPECT_EQ(test::error_of([&] { distinct({}); }), "there are no targets");
  EXPECT_EQ(test::error_of([&] { distinct({1, 5}); }),
            "the target 5 is no vertex: the graph has 5, numbered from 0");
}

}  // namespace
}  // namespace orbweave::solve
