// What `auto` gives up, and what a time limit lets a named algorithm try.
#include <gtest/gtest.h>

#include "orbweave/orbweave.hpp"
#include "shallow/solve.hpp"
#include "spanning/solve.hpp"
#include "steiner/solve.hpp"

namespace orbweave {
namespace {

TEST(SizeLimit, AutoGivesUpAGreedyThatScansAHubAtEachStep) {
  const Instance trap = generate::greedy_trap(3000);
  Options options{.preset = Preset::kPlain};
  EXPECT_EQ(steiner_tree(trap.graph, trap.terminals, options).algorithm, "spider-rounds");
  EXPECT_EQ(connected_dominating_set(trap.graph, options).algorithm, "piece-rounds");
  const Instance grid = generate::grid(50, 50, {.terminals = 300});
  EXPECT_EQ(steiner_tree(grid.graph, grid.terminals, options).algorithm, "klein-ravi");
  EXPECT_NE(connected_dominating_set(grid.graph, options).algorithm, "piece-rounds");
}

TEST(SizeLimit, AutoRunsNoRecursionWhoseTablesDwarfTheGraph) {
  const Instance path = generate::grid(2, 150, {.terminals = 30});
  const auto solve = [&](double bytes) {
    const runtime::Tuning tuning{.construct = {.recursion_bytes = bytes}};
    return shallow::solve_tree(path.graph, path.terminals, MaxDiameter{152},
                               {.preset = Preset::kPlain}, tuning);
  };
  EXPECT_TRUE(solve(1e9).guarantee.has_value());
  EXPECT_FALSE(solve(0).guarantee.has_value());
}

TEST(SizeLimit, ARecursionThatAutoCutsShortDoesNotEndTheSolve) {
  const Instance in = generate::power_law(60, 3, {.terminals = 12});
  const runtime::Tuning tuning{.construct = {.recursion_share_of_time = 0}};
  const auto solve = [&](std::optional<double> limit) {
    return shallow::solve_tree(in.graph, in.terminals, MaxDiameter{4},
                               {.preset = Preset::kPlain, .time_limit = limit}, tuning);
  };
  EXPECT_TRUE(solve(std::nullopt).guarantee.has_value());
  EXPECT_FALSE(solve(1000).guarantee.has_value());
  EXPECT_EQ(solve(1000).status, Status::kTimeLimit);
  const Result searched =
      shallow::solve_tree(in.graph, in.terminals, MaxDiameter{4}, {.time_limit = 1000}, tuning);
  EXPECT_EQ(searched.status, Status::kOptimal);
}

TEST(SizeLimit, ALargeInstanceIsNotSearchedForTooSmallAGain) {
  const Instance in = generate::grid(20, 20, {.pairs = 20});
  const auto search_steps = [](const Result& result) {
    const auto found = result.statistics.counters.find("search.steps");
    return found != result.statistics.counters.end() ? found->second : 0;
  };
  const runtime::Tuning eager{
      .loop = {.extra_steps_per_item = 100, .least_gain_of_large = 0},
      .steiner = {.most_copied_size = 0},
      .exact = {.most_size_by_default = 0},
      .levels = {.most_gap_with_trial = 1, .least_vertices_for_batches = 0}};
  runtime::Tuning choosy = eager;
  choosy.loop.least_gain_of_large = 1;
  EXPECT_GT(search_steps(steiner::solve_forest(in.graph, Pairs{in.pairs}, {}, eager)), 0);
  EXPECT_EQ(search_steps(steiner::solve_forest(in.graph, Pairs{in.pairs}, {}, choosy)), 0);
  EXPECT_GT(search_steps(spanning::solve_tree(in.graph, {}, eager)),
            4 * search_steps(spanning::solve_tree(in.graph, {}, choosy)));
}

TEST(SizeLimit, UnderATimeLimitANamedAlgorithmRunsWhateverItsEstimate) {
  const Instance in = generate::power_law(30, 3, {.terminals = 8});
  const runtime::Tuning tuning{.limits = {.recursion_steps = 1}};
  Options options{.algorithm = "st", .preset = Preset::kPlain};
  const auto solve = [&] {
    return shallow::solve_tree(in.graph, in.terminals, MaxDiameter{4}, options, tuning);
  };
  EXPECT_THROW((void)solve(), LimitError);
  options.time_limit = 1000;
  EXPECT_TRUE(solve().guarantee.has_value());
}

TEST(SizeLimit, BramblesAreRefusedByThePackingsThatComeUp) {
  Options options{.algorithm = "piece-bramble-spiders", .preset = Preset::kPlain};
  EXPECT_TRUE(connected_dominating_set(generate::grid(5, 5).graph, options).guarantee.has_value());
  const Graph larger = generate::grid(6, 6).graph;
  EXPECT_THROW((void)connected_dominating_set(larger, options), LimitError);
  options.time_limit = 1000;
  EXPECT_EQ(
      verify_connected_dominating_set(larger, connected_dominating_set(larger, options)).fault, "");
}

}  // namespace
}  // namespace orbweave
