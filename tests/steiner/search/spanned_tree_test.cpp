#include "steiner/search/spanned_tree.hpp"

#include <gtest/gtest.h>

#include "steiner/search/perturbed_weights.hpp"
#include "tests/steiner/search/support.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::steiner {
namespace {

TEST(ConcurrentSpannedTree, IsThatOfPrimsAlgorithmOrLikeItDoesNotExist) {
  std::uint64_t trees = 0;
  constexpr std::uint64_t kSeeds = 60;
  for (std::uint64_t seed = 0; seed < kSeeds && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Workbench bench(middling_instance(11 * seed + 1 + seed % 2, 100));
    WorkBudget alone = testing::test_budget(seed);
    const PerturbedWeights without_ties(bench.graph(), 1, alone);
    const SteinerView& graph = without_ties.graph();
    // Some vertices are there twice, and some are missing.
    std::vector<Vertex> vertices(graph.terminals.begin(), graph.terminals.end());
    for (Vertex draw = 0; draw < 100 + 3 * seed; ++draw) {
      vertices.push_back(static_cast<Vertex>(alone.random().below(graph.vertex_count())));
    }
    const Solution expected = evaluate(graph, vertices, alone);
    const auto [items, cost] = testing::same_with_every_team(seed, [&](WorkBudget& budget) {
      Solution found = evaluate(graph, vertices, budget);
      return std::pair(std::move(found.items), found.cost);
    });
    EXPECT_EQ(items, expected.items);
    if (!expected.exists()) continue;
    EXPECT_NEAR(cost, expected.cost, 1e-12 * cost);
    ++trees;
  }
  EXPECT_GT(trees, kSeeds / 4);
  EXPECT_LT(trees, kSeeds);
}

}  // namespace
}  // namespace orbweave::steiner
