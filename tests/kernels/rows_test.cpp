#include "kernels/rows.hpp"

#include <gtest/gtest.h>

#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

// A hub, and then many rows of two arcs.
std::vector<ArcIndex> offsets_with_a_hub(std::size_t rows) {
  std::vector<ArcIndex> offsets{0, 5 * kBlockSize};
  while (offsets.size() <= rows) offsets.push_back(offsets.back() + 2);
  return offsets;
}

TEST(RowBlocks, LeaveAHubABlockOfItsOwn) {
  const std::vector<ArcIndex> offsets = offsets_with_a_hub(50'000);
  const RowBlocks blocks(offsets);
  EXPECT_EQ(blocks.begin(0), 0);
  EXPECT_EQ(blocks.begin(1), 1);
  EXPECT_EQ(blocks.begin(blocks.count()), 50'000);
  EXPECT_NEAR(blocks.begin(4) - blocks.begin(3), 2.0 * kBlockSize / 3, 1);
}

TEST(ConcurrentRowBlocks, VisitEachRowOnceAndInOrder) {
  const std::vector<ArcIndex> offsets = offsets_with_a_hub(50'000);
  const PageVector<Vertex> rows = testing::same_on_every_team([&](const Team& team) {
    std::vector<int> visits(offsets.size() - 1);
    for_rows(team, offsets, [&](Vertex v) { ++visits[v]; });
    EXPECT_EQ(std::ranges::count(visits, 1), visits.size());
    return collect_rows<Vertex, PageVector<Vertex>>(team, offsets,
                                                    [](Vertex v, auto& out) { out.push_back(v); });
  });
  EXPECT_TRUE(std::ranges::equal(rows, std::views::iota(0U, 50'000U)));
}

}  // namespace
}  // namespace orbweave::kernels
