#include <gtest/gtest.h>

#include <stdexcept>

#include "orbweave/generate.hpp"
#include "orbweave/steiner.hpp"
#include "orbweave/steiner_solver.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave {
namespace {

// Two grids of 120 by 120, which together are too large for one thread.
class ConcurrentSteinerSolver : public ::testing::Test {
 protected:
  const Graph graph = testing::doubled(generate::grid(120, 120, {.terminals = 1})).graph;
  const SteinerSolver solver{graph};
  const std::vector<std::vector<Vertex>> sets{
      {5, 245, 130}, {0, 14'399}, {3, 14'403}, {}, {20'000, 20'003, 20'241}, {99'999}, {7}};
};

TEST_F(ConcurrentSteinerSolver, GivesEachSetWhatASingleCallDoes) {
  for (const Options& options :
       {Options{.preset = Preset::kPlain, .threads = 2},
        Options{
            .preset = Preset::kPlain, .components = Components::kLargest, .simulated_cores = 4}}) {
    const std::vector<Outcome> outcomes = solver.solve_each(sets, options);
    ASSERT_EQ(outcomes.size(), sets.size());
    for (std::size_t index = 0; index < sets.size(); ++index) {
      if (!outcomes[index].ok()) continue;
      const Result expected = steiner_tree(graph, sets[index], options);
      EXPECT_TRUE(outcomes[index].value().edges == expected.edges);
      EXPECT_EQ(outcomes[index].value().left_out, expected.left_out);
      EXPECT_EQ(solver.solve(sets[index], options).cost, expected.cost);
    }
    EXPECT_EQ(std::ranges::count_if(outcomes, &Outcome::ok), options.simulated_cores > 0 ? 5 : 4);
  }
}

TEST_F(ConcurrentSteinerSolver, KeepsEachSetsErrorAndRunsOnlyLocalSetsOnOneThread) {
  const std::vector<Outcome> outcomes =
      solver.solve_each(sets, {.preset = Preset::kPlain, .threads = 2});
  EXPECT_EQ(outcomes[0].value().threads, 1);
  EXPECT_EQ(outcomes[1].value().threads, 2);
  EXPECT_THROW((void)outcomes[2].value(), DisconnectedError);
  EXPECT_THROW((void)outcomes[3].value(), InputError);
  EXPECT_THROW((void)outcomes[5].value(), InputError);
}

TEST_F(ConcurrentSteinerSolver, ReportsProgressAndRefusesAStart) {
  Options options{.preset = Preset::kPlain, .threads = 2};
  double done = 0;
  options.on_progress = [&](const Progress& progress) { done = progress.fraction; };
  (void)solver.solve_each(sets, options);
  EXPECT_EQ(done, 1);
  options.on_progress = [](const Progress& /*progress*/) { throw std::range_error("enough"); };
  EXPECT_THROW((void)solver.solve_each(sets, options), std::range_error);
  const Result start;
  EXPECT_THROW((void)solver.solve_each(sets, {.start = &start}), InputError);
}

}  // namespace
}  // namespace orbweave
