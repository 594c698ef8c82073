#include "kernels/shared_sets.hpp"

#include <gtest/gtest.h>

#include "kernels/disjoint_sets.hpp"
#include "kernels/random.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

TEST(ConcurrentSharedSets, NameEachSetByItsLowestElement) {
  constexpr Vertex kSize = 70'000;
  constexpr std::size_t kUnions = 3 * kBlockSize;
  const auto end = [](std::size_t index) {
    return static_cast<Vertex>(Random(index).below(kSize));
  };
  DisjointSets serial(kSize);
  for (std::size_t index = 0; index < kUnions; ++index)
    serial.unite(end(2 * index), end(2 * index + 1));
  std::vector<Vertex> lowest(kSize, kNoVertex);
  for (Vertex v = kSize; v-- > 0;) lowest[serial.find(v)] = v;

  const PageVector<Vertex> roots = testing::same_on_every_team([&](const Team& team) {
    SharedSets sets(team, kSize);
    for_indices(team, kUnions,
                [&](std::size_t index) { sets.unite(end(2 * index), end(2 * index + 1)); });
    return tabulate<Vertex>(team, kSize,
                            [&](std::size_t v) { return sets.find(static_cast<Vertex>(v)); });
  });
  for (Vertex v = 0; v < kSize; ++v) ASSERT_EQ(roots[v], lowest[serial.find(v)]);
}

}  // namespace
}  // namespace orbweave::kernels
