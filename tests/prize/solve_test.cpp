#include "prize/solve.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <limits>

#include "orbweave/generate.hpp"
#include "tests/prize/prize_checks.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::prize {
namespace {

using ::testing::ElementsAre;
using testing::SmallPrizes;

// A seeded problem as a caller states it.
struct Stated {
  explicit Stated(const SmallPrizes& small) : prizes(small.prizes) {
    for (Vertex v = 0; v < prizes.size(); ++v) {
      if (prizes[v] != kRequired) continue;
      prizes[v] = v;
      constraints.root ? constraints.terminals.push_back(v) : void(constraints.root = v);
    }
  }

  std::vector<Weight> prizes;
  PrizeConstraints constraints;
};

void expect_claims_hold(const Result& result, Weight optimum) {
  const Weight slack = testing::slack_at(optimum);
  EXPECT_LE(result.lower_bound, optimum + slack);
  EXPECT_GE(result.cost, optimum - slack);
  EXPECT_LE(result.cost,
            result.guarantee.value_or(1e30) * optimum + (result.guarantee ? slack : result.cost));
  EXPECT_EQ(result.status == Status::kOptimal, result.lower_bound == result.cost);
}

// The tuning under which a small graph is treated as a large one.
runtime::Tuning as_if_large() {
  runtime::Tuning tuning = testing::kTinyTasks;
  tuning.construct.most_edges_of_small_graph = 0;
  tuning.steiner.most_copied_size = 0;
  tuning.steiner.least_core_vertices = 2;
  return tuning;
}

TEST(PrizeTree, EveryAlgorithmAndStrategyIsValidAndKeepsItsClaims) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const SmallPrizes small(seed, static_cast<SmallPrizes::VertexWeights>(seed % 3));
    const Stated stated(small);
    const Weight optimum = small.optimum(small.edges);
    const auto solve = [&](const Options& options, const runtime::Tuning& tuning) {
      const Result result =
          solve_tree(small.graph, stated.prizes, stated.constraints, options, tuning);
      EXPECT_EQ(verify_prize_collecting_tree(small.graph, stated.prizes, stated.constraints, result)
                    .fault,
                "");
      expect_claims_hold(result, optimum);
      return result;
    };
    if (optimum == kRequired) {
      EXPECT_THROW(solve({.threads = 1}, {}), InfeasibleError);
      continue;
    }
    for (const char* name : {"goemans-williamson", "pruned-spiders"})
      solve({.algorithm = name, .preset = Preset::kPlain, .threads = 1}, {});
    EXPECT_EQ(solve({.threads = 1}, {}).status, Status::kOptimal);
    EXPECT_EQ(solve({.preset = Preset::kStrong, .threads = 1}, {}).status, Status::kOptimal);
    solve({.threads = 1}, as_if_large());
    EXPECT_EQ(solve({.algorithm = "exact", .threads = 1}, as_if_large()).guarantee, 1);
  }
}

TEST(MaxWeightSubgraph, IsOptimalAndBoundsTheWeight) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(300) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    SmallPrizes small(seed, SmallPrizes::VertexWeights::kNone, 9);
    const Graph given = small.graph;
    kernels::Random random(seed);
    std::vector<Weight> weights;
    std::vector<Weight> costs;
    Weight positive = 0;
    for (Weight& prize : small.prizes) {
      weights.push_back((static_cast<Weight>(random.below(12)) - 7) * (seed % 2 == 0 ? 1 : 0.25));
      positive += prize = std::max(0.0, weights.back());
      costs.push_back(std::max(0.0, -weights.back()));
    }
    for (Edge& edge : small.edges) edge.weight = 0;
    small.graph = Graph::from_edges(given.vertex_count(), small.edges, costs, 1);
    const Weight best = positive - small.optimum(small.edges);
    for (const Preset preset : {Preset::kPlain, Preset::kDefault}) {
      const Result result = max_weight_subgraph(given, weights, {.preset = preset, .threads = 1});
      EXPECT_EQ(verify_max_weight_subgraph(given, weights, result).fault, "");
      expect_claims_hold(result, positive - best);
      EXPECT_GE(result.upper_bound, best);
      EXPECT_TRUE(preset == Preset::kPlain ||
                  (result.weight == best && result.upper_bound == best));
    }
  }
}

TEST(MaxWeightSubgraph, IsTheBestSingleVertexIfAllAreNegative) {
  const Graph path = Graph::from_edges(3, std::vector<Edge>{{0, 1, 7}, {1, 2, 7}});
  const Result result = max_weight_subgraph(path, std::vector<Weight>{-3, -5, -2});
  EXPECT_THAT(result.vertices, ElementsAre(2));
  EXPECT_EQ(result.weight, -2);
  EXPECT_EQ(result.cost, 2);
  EXPECT_EQ(result.status, Status::kOptimal);
}

TEST(PrizeTree, StatesWhatItCollectsAndSpends) {
  const std::vector<Weight> weights{1, 2, 0, 0};
  const Graph path =
      Graph::from_edges(4, std::vector<Edge>{{0, 1, 3}, {1, 2, 4}, {2, 3, 9}}, weights);
  const Result result = prize_collecting_tree(path, std::vector<Weight>{20, 1, 10, 5});
  EXPECT_THAT(result.vertices, ElementsAre(0, 1, 2));
  EXPECT_EQ(result.collected, 31);
  EXPECT_EQ(result.spent, 10);
  EXPECT_EQ(result.cost, 15);
}

TEST(PrizeTree, CostsNoMoreThanItsStart) {
  const SmallPrizes small = testing::covering_prizes(1, 8, 30);
  const Result best = prize_collecting_tree(small.graph, small.prizes, {}, {.threads = 1});
  Options plain{.preset = Preset::kPlain, .threads = 1};
  ASSERT_GT(prize_collecting_tree(small.graph, small.prizes, {}, plain).cost, best.cost);
  plain.start = &best;
  EXPECT_EQ(prize_collecting_tree(small.graph, small.prizes, {}, plain).cost, best.cost);
  plain.time_limit = 0;
  EXPECT_EQ(prize_collecting_tree(small.graph, small.prizes, {}, plain).cost, best.cost);
}

TEST(PrizeTree, ALargeGraphGetsMoatsOnlyIfMostPrizesDoNotPay) {
  const Instance grid = generate::grid(20, 20, {.terminals = 100, .weigh_vertices = false});
  const auto factor_at = [&](std::uint32_t most_prize) {
    return solve_tree(grid.graph, generate::with_prizes(grid, {1, most_prize}).prizes, {},
                      {.preset = Preset::kPlain, .threads = 1}, as_if_large())
        .guarantee;
  };
  EXPECT_EQ(factor_at(40), 2);
  EXPECT_EQ(factor_at(4000), std::nullopt);
}

TEST(PrizeTree, IsOneVertexIfItIsStoppedAtOnce) {
  const SmallPrizes small = testing::covering_prizes(1, 8, 30);
  const Options hurried{.threads = 1, .time_limit = 0};
  const Result result = prize_collecting_tree(small.graph, small.prizes, {.root = 3}, hurried);
  EXPECT_THAT(result.vertices, ElementsAre(3));
  EXPECT_EQ(result.status, Status::kTimeLimit);
  EXPECT_EQ(result.guarantee, std::nullopt);
  EXPECT_THROW(std::ignore =
                   prize_collecting_tree(small.graph, small.prizes, {.terminals = {3, 4}}, hurried),
               LimitError);
}

TEST(PrizeTree, RefusesBadInput) {
  const Graph edge = Graph::from_edges(2, std::vector<Edge>{{0, 1, 1}});
  const auto solve = [&](const std::vector<Weight>& prizes, const PrizeConstraints& constraints,
                         const Options& options = {}) {
    return prize_collecting_tree(edge, prizes, constraints, options);
  };
  for (const Weight bad : {-1.0, kRequired, std::numeric_limits<Weight>::quiet_NaN(), 0x1p53})
    EXPECT_THROW(solve({1, bad}, {}), InputError);
  EXPECT_THROW(solve({1}, {}), InputError);
  EXPECT_THROW(solve({1, 1}, {.root = 2}), InputError);
  EXPECT_THROW(solve({1, 1}, {.terminals = {2}}), InputError);
  EXPECT_THROW(solve({1, 1}, {.trees = 0}), InputError);
  EXPECT_THROW(solve({1, 1}, {.budget = -1}), InputError);
  EXPECT_THROW(solve({1, 1}, {}, {.algorithm = "klein-ravi"}), InputError);
  EXPECT_THROW(solve({1, 1}, {}, {.components = Components::kEach}), InputError);
  EXPECT_THROW(std::ignore = max_weight_subgraph(edge, std::vector<Weight>{1, -kRequired}),
               InputError);
}

TEST(ConcurrentPrizeTree, IsTheSameAtAnyThreadCount) {
  runtime::Tuning brief = testing::kTinyTasks;
  brief.loop.most_extra_steps = brief.exact.steps_by_default = 300'000;
  const SmallPrizes small = testing::covering_prizes(1, 24, 120);
  for (const runtime::Tuning& tuning : {brief, as_if_large()}) {
    const Result one = solve_tree(small.graph, small.prizes, {}, {.threads = 1}, tuning);
    for (const Options& options : {Options{.threads = 3}, Options{.simulated_cores = 64}}) {
      const Result other = solve_tree(small.graph, small.prizes, {}, options, tuning);
      EXPECT_EQ(other.vertices, one.vertices);
      EXPECT_EQ(other.lower_bound, one.lower_bound);
    }
  }
}

}  // namespace
}  // namespace orbweave::prize
