#include "steiner/reduce/core.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/steiner/search/support.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::steiner {
namespace {

TEST(Core, HoldsWhatTheTerminalsReachForFreeAndThenTheNearest) {
  // A path with a terminal in the middle. Row v has the arcs from v - 1 and from v + 1.
  const Workbench bench({generate::grid(1, 7).graph, {3}});
  const std::vector<bound::Units> costs{9, /**/ 0, 2, /**/ 0, 3, /**/ 0,
                                        0, /**/ 0, 0, /**/ 4, 0, /**/ 0};
  const auto core_with = [&](std::size_t more) {
    return testing::same_with_every_team(
        0, [&](WorkBudget& budget) { return core_vertices(bench.graph(), costs, more, budget); });
  };
  EXPECT_THAT(core_with(1), ::testing::ElementsAre(2, 3, 4));
  EXPECT_THAT(core_with(2), ::testing::ElementsAre(2, 3, 4, 5, 6));
  EXPECT_THAT(core_with(4), ::testing::ElementsAre(1, 2, 3, 4, 5, 6));
}

TEST(ConcurrentCore, TasksThatMeetOnFreeArcsTakeTheSameVertices) {
  const Workbench bench(generate::grid(60, 60, {.terminals = 300}));
  std::vector<bound::Units> costs(bench.graph().rows.heads.size());
  kernels::Random random(0);
  for (bound::Units& cost : costs) cost = static_cast<bound::Units>(random.below(4));
  const std::vector<Vertex> core = testing::same_with_every_team(
      0, [&](WorkBudget& budget) { return core_vertices(bench.graph(), costs, 100, budget); });
  EXPECT_LT(core.size(), 3000);
  const Csr& rows = bench.graph().rows;
  for (Vertex head = 0; head < bench.graph().vertex_count(); ++head) {
    for (ArcIndex arc = rows.offsets[head]; arc < rows.offsets[head + 1]; ++arc) {
      if (costs[arc] != 0 || !std::ranges::binary_search(core, rows.heads[arc])) continue;
      ASSERT_TRUE(std::ranges::binary_search(core, head));
    }
  }
}

}  // namespace
}  // namespace orbweave::steiner
