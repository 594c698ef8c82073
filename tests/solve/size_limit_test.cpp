// What `auto` gives up, and what a time limit lets a named algorithm try.
#include <gtest/gtest.h>

#include "orbweave/orbweave.hpp"
#include "shallow/solve.hpp"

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
