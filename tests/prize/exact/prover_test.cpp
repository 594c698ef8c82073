#include "prize/exact/prover.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "prize/bound/ascent.hpp"
#include "prize/exact/cut_program.hpp"
#include "prize/exact/guided_trees.hpp"
#include "tests/prize/prize_checks.hpp"
#include "tests/support/every_problem.hpp"

namespace orbweave::prize {
namespace {

using testing::SmallPrizes;

// From no known tree, and in short turns. Returns how often it has branched.
std::uint64_t expect_proof(const SmallPrizes& small, Weight optimum, std::uint64_t seed,
                           const runtime::Tuning& tuning) {
  const Options options;
  const runtime::RootContext context(options, kernels::kOneThread, tuning);
  {
    WorkBudget budget(context, kernels::Random(seed), runtime::kNoLimit);
    Prover prover(small.view(), testing::tolerance_of(small), budget);
    Solution best{.cost = std::ceil(2 * optimum + 1)};
    for (search::BoundResult result; !result.is_final;) {
      budget.within(500, [&] { result = prover.advance(best.cost, budget); });
      best.improve_to(result.found);
      EXPECT_LE(result.bound, optimum + testing::slack_at(optimum));
      EXPECT_TRUE(!result.is_final || result.bound == best.cost);
    }
    EXPECT_NEAR(testing::cost_of_set(small, best.items), optimum, testing::slack_at(optimum));
  }
  return testing::count_of(context, Counter::kBranchings);
}

TEST(PrizeProver, FindsTheOptimum) {
  testing::for_small_prizes(400, [](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    expect_proof(small, optimum, seed, runtime::kDefaultTuning);
  });
}

TEST(PrizeProver, FindsTheOptimumWhereItMustCutOrBranch) {
  runtime::Tuning with_cuts;
  with_cuts.exact.at_root = with_cuts.exact.in_tree = {1, 1, 0, 1000, 8};
  with_cuts.prizes.trial_steps = 0;
  runtime::Tuning without_cuts = with_cuts;
  without_cuts.exact.most_arcs_of_relaxation = 0;
  std::uint64_t branchings = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(60); ++seed) {
    SCOPED_TRACE(seed);
    const SmallPrizes small = testing::covering_prizes(seed, 5, 8);
    const Weight optimum = small.optimum(small.edges);
    expect_proof(small, optimum, seed, with_cuts);
    branchings += expect_proof(small, optimum, seed, without_cuts);
  }
  EXPECT_GT(branchings, testing::seed_count(60));
}

TEST(PrizeProver, AnInnerProofFindsTheOptimumOfASmallPart) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(20); ++seed) {
    SCOPED_TRACE(seed);
    SmallPrizes small = testing::covering_prizes(seed, 4, 7);
    const Weight optimum = small.optimum(small.edges);
    // No good tree has one of the further vertices.
    const Vertex first = small.graph.vertex_count();
    std::vector<Weight> weights(small.view().rows.vertex_weights.begin(),
                                small.view().rows.vertex_weights.end());
    for (Vertex v = first; v < first + 40; ++v) {
      small.edges.push_back({0, v, 1000});
      weights.push_back(0);
      small.prizes.push_back(0);
    }
    small.graph = Graph::from_edges(first + 40, small.edges, weights, 1);
    WorkBudget budget = testing::test_budget(seed);
    const ReducedProblem problem(small.view(), budget);
    const SteinerProblem all = SteinerProblem::of_all(small.view(), budget);
    bound::DualAscent ascent = start_ascent(small.view(), all.graph(),
                                            any_root(small.view(), budget), optimum + 1, budget);
    ascent.ascend(runtime::kNoLimit, budget);
    const ReducedCostTests tests(problem, std::move(ascent).conclude(), optimum, budget);
    std::vector<Vertex> known(first);
    std::iota(known.begin(), known.end(), Vertex{0});
    const auto find_below = [&](Weight best) {
      return tree_by_inner_proof(small.view(), tests, known, best, testing::kIntegers, budget);
    };
    EXPECT_EQ(find_below(optimum + 1).cost, optimum);
    EXPECT_FALSE(find_below(optimum).exists());
  }
}

TEST(PrizeCuts, NeverPassTheOptimumAndMostlyMeetIt) {
  if (!bound::LinearProgram::is_available()) GTEST_SKIP();
  int count = 0;
  int tight = 0;
  testing::for_small_prizes(300, [&](const SmallPrizes& small, Weight optimum, std::uint64_t seed) {
    WorkBudget budget = testing::test_budget(seed);
    const ReducedProblem problem(small.view(), budget);
    CutProgram program(problem, any_root(small.view(), budget), 2 * optimum + 1);
    program.add_priced_sets({}, budget);
    Weight bound = 0;
    do {
      ASSERT_EQ(program.relaxation().solve(budget), bound::LinearProgram::Outcome::kOptimal);
      const bound::DualBound dual = program.dual_bound(budget);
      bound = dual.scale.to_weight(std::max<bound::Units>(0, dual.bound));
      EXPECT_LE(bound, optimum + testing::slack_at(optimum));
    } while (program.relaxation().separate(budget));
    ++count;
    tight += int{bound >= optimum * (1 - 1e-6)};
  });
  EXPECT_GT(tight, 0.8 * count);
}

}  // namespace
}  // namespace orbweave::prize
