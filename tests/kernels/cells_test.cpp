#include "kernels/cells.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "orbweave/generate.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

TEST(ConcurrentCells, GiveEachVertexToTheLowestOfItsNearestSeeds) {
  constexpr Vertex kSide = 150;
  const Graph grid = generate::grid(kSide, kSide).graph;
  std::vector<Vertex> seeds(80);
  for (Vertex seed = 0; seed < seeds.size(); ++seed) seeds[seed] = seed * 7919 % (kSide * kSide);
  const PageVector<Vertex> cell_of = testing::same_on_every_team(
      [&](const Team& team) { return grow_cells(team, grid.csr(), seeds).cell_of; });
  const auto apart = [](Vertex a, Vertex b) { return std::max(a, b) - std::min(a, b); };
  for (Vertex v = 0; v < kSide * kSide; v += 7) {
    const auto nearest = std::ranges::min_element(seeds, {}, [&](Vertex seed) {
      return apart(seed / kSide, v / kSide) + apart(seed % kSide, v % kSide);
    });
    ASSERT_EQ(cell_of[v], nearest - seeds.begin()) << v;
  }
}

TEST(Cells, StopAfterTheLevelThatReachesEnough) {
  const Graph path = generate::grid(1, 10).graph;
  const Cells cells = grow_cells(kOneThread, path.csr(), std::vector<Vertex>{0}, 3);
  EXPECT_EQ(cells.reached, 4);
  EXPECT_EQ(cells.cell_of[3], 0);
  EXPECT_EQ(cells.cell_of[4], kNoVertex);
}

}  // namespace
}  // namespace orbweave::kernels
