#include "prize/construct/moats.hpp"

#include <gmock/gmock.h>

#include <stop_token>

#include "orbweave/generate.hpp"
#include "tests/prize/small_prizes.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::prize {
namespace {

using testing::SmallPrizes;

// Checks the forest and the bound, and calls `check(cost of the best pruning, bound)`.
template <typename Check>
void for_each_small_growth(SmallPrizes::VertexWeights kind, const Check& check) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(900); ++seed) {
    SCOPED_TRACE(seed);
    const SmallPrizes small(seed, kind);
    const std::size_t trees = seed % 5 < 3 ? 1 : seed % 5 - 1;
    const Weight optimum = small.optimum(small.edges, trees);
    WorkBudget budget = testing::test_budget();
    Moats moats = grow_moats(small.view(), budget, trees);
    kernels::DisjointSets sets(small.graph.vertex_count());
    for (const Edge& edge : moats.forest) {
      EXPECT_TRUE(sets.unite(edge.u, edge.v));
      EXPECT_EQ(small.graph.edge_weight(edge.u, edge.v), edge.weight);
    }
    if (optimum == kRequired) continue;
    EXPECT_LE(moats.bound, optimum * (1 + 1e-12));
    std::ranges::sort(moats.forest, {}, &Edge::weight);
    check(small.optimum(moats.forest, trees), moats.bound);
  }
}

TEST(PrizeMoats, HoldAnAnswerWithinTwiceTheBoundIfVerticesAreFree) {
  for_each_small_growth(SmallPrizes::VertexWeights::kNone,
                        [](Weight cost, Weight bound) { EXPECT_LE(cost, 2 * bound * (1 + 1e-9)); });
}

TEST(PrizeMoats, BoundTheOptimumAndHoldAnAnswerUnderVertexWeights) {
  for_each_small_growth(SmallPrizes::VertexWeights::kWithoutPrize,
                        [](Weight cost, Weight /*bound*/) { EXPECT_LT(cost, kRequired); });
}

TEST(PrizeMoats, GoAroundAHeavyVertexThoughThePrizesDwarfEveryWeight) {
  const Graph square =
      Graph::from_edges(4, {{{0, 1, 1}, {1, 2, 1}, {0, 3, 5}, {3, 2, 5}}}, {{0, 100, 0, 2}});
  const std::vector<Weight> prizes{1e200, 0, 1e200, 0};
  const std::vector<Vertex> terminals{0, 2};
  WorkBudget budget = testing::test_budget();
  const Moats moats = grow_moats({square.csr(), prizes, terminals}, budget);
  EXPECT_THAT(moats.forest, ::testing::Contains(::testing::Field(&Edge::weight, 5)).Times(2));
  EXPECT_EQ(moats.bound, 6);  // The moats meet halfway along a path of 12.
}

TEST(PrizeMoats, SpendNothingOnWhatNoMoatReachesAndEndAtAStop) {
  const Graph grid = generate::grid(100, 100).graph;
  const std::vector<Vertex> terminals{0, 9999};
  const auto steps = [&](Weight prize, const Options& options) {
    std::vector<Weight> prizes(grid.vertex_count());
    prizes.front() = prizes.back() = prize;
    const runtime::RootContext context(options);
    WorkBudget budget(context, kernels::Random(0));
    EXPECT_LE(grow_moats({grid.csr(), prizes, terminals}, budget).bound, prize);
    return budget.spent();
  };
  std::stop_source stop;
  stop.request_stop();
  EXPECT_GT(steps(kRequired, {}), 100'000);
  EXPECT_LT(steps(200, {}), 10'000);
  EXPECT_LT(steps(kRequired, {.stop_token = stop.get_token()}), 10'000);
}

}  // namespace
}  // namespace orbweave::prize
