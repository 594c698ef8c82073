#include "prize/limits/proof.hpp"

#include <gmock/gmock.h>

#include "prize/limits/construct.hpp"
#include "tests/prize/limits/small_limits.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::prize {
namespace {

// It starts from multipliers at random, and from no better answer than a lone vertex.
TEST(LimitedProof, BoundsHoldAtEveryStepAndEndAtTheOptimum) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(600); ++seed) {
    SCOPED_TRACE(seed);
    const SmallLimits small(seed);
    const LimitedProblem problem = small.limited();
    const Weight optimum = small.best_cost();
    if (optimum == kRequired || problem.graph.terminals.empty()) continue;
    WorkBudget budget = testing::test_budget(seed, /*quota=*/1);
    const auto any = [&] { return std::exp2(static_cast<double>(budget.random().below(9)) - 4); };
    LimitedProof proof(problem, {problem.allowance ? any() : 1, any()}, /*branches=*/true);
    Weight best = std::min(best_lone_vertex(problem, budget).cost, 2 * optimum + 1);
    for (search::BoundResult result; !result.is_final && best > 0;) {
      WorkBudget turn = testing::test_budget(seed, /*quota=*/5000);
      result = proof.advance(best, turn);
      best = std::min(best, result.found.cost);
      ASSERT_LE(result.bound, optimum * (1 + 1e-12));
      if (result.bound == best) break;
    }
    EXPECT_NEAR(best, optimum, 1e-12 * optimum);
  }
}

TEST(CompassSearch, ClimbsToAFarPeakInBothMultipliers) {
  const LimitedProblem both{.trees = 2, .allowance = 1, .tolerance = testing::kIntegers};
  CompassSearch compass(both, {1, 1}, 1.5);
  for (int step = 0; step < 150 && !compass.has_converged(); ++step)
    compass.note(-std::abs(compass.next().spending - 5000) - std::abs(compass.next().tree - 0.01));
  EXPECT_TRUE(compass.has_converged());
  EXPECT_NEAR(compass.best().spending, 5000, 100);
  EXPECT_NEAR(compass.best().tree, 0.01, 0.0002);
}

}  // namespace
}  // namespace orbweave::prize
