#include "shallow/reduce/narrowing.hpp"

#include <gtest/gtest.h>

#include "orbweave/generate.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/fewest_hops.hpp"
#include "shallow/solve.hpp"
#include "shallow/tree.hpp"
#include "tests/support/brute_shallow.hpp"
#include "tests/support/brute_spanning.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::shallow {
namespace {

// The known tree is poor, so the optimum has to survive on its own.
TEST(Narrowing, KeepsAnOptimalTreeAndItsCentre) {
  const Options options{.threads = 1};
  runtime::RootContext context(options);
  std::size_t removed = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(150); ++seed) {
    const Instance in =
        generate::power_law(8, 2, {.terminals = 4, .vertex_weights = {0, 0}, .seed = seed});
    const Hops diameter = 4 + seed % 2;
    const Problem whole{{GraphRows{in.graph}},
                        in.graph.csr().vertex_weights,
                        in.terminals,
                        2,
                        diameter == 5,
                        std::nullopt,
                        context};
    const std::vector<Root> roots = all_roots(whole);
    if (roots.empty()) continue;
    const NarrowedProblem narrowed(whole, fewest_hops_tree(whole, roots.back()), 0, {true, 16});
    const Problem small = narrowed.problem(context);
    const Graph graph = Graph::borrow(small.graph()->csr(), 1);
    const Weight optimum =
        testing::cheapest_shallow_tree(in.graph, in.terminals, MaxDiameter{diameter});
    ASSERT_EQ(testing::cheapest_shallow_tree(graph, small.terminals, MaxDiameter{diameter}),
              optimum)
        << seed;
    if (diameter == 4) {
      Weight best = kInfinity;
      for (const Root& root : small.roots) {
        best = std::min(best, testing::cheapest_shallow_tree(graph, small.terminals,
                                                             MaxHeight{root.vertices[0], 2}));
      }
      ASSERT_EQ(best, optimum) << seed;
    }
    removed += in.graph.edge_count() - graph.edge_count();
  }
  EXPECT_GT(removed, testing::seed_count(150));
  Result counted;
  context.recorder.describe(counted);
  EXPECT_GT(counted.statistics.counters.at("reduce.roots_removed"), 0);
}

TEST(Narrowing, LeavesEachRecursionItsFactorAndItsBound) {
  constexpr runtime::Tuning kAlwaysNarrows{.narrowing = {.least_steps_of_recursion = 0},
                                           .loop = {.most_extra_steps = 0}};
  for (std::uint64_t seed = 0; seed < testing::seed_count(240); ++seed) {
    SCOPED_TRACE(seed);
    const bool has_points = seed % 4 == 0;
    const Instance in =
        has_points ? testing::small_points(seed, 7) : testing::small_instance(seed, 7);
    const Graph graph = has_points ? testing::complete_graph(in.point_set()) : in.graph;
    const auto hops = static_cast<Hops>(2 + seed % 5);
    const HopLimit limit = seed % 7 == 0 ? HopLimit(MaxHeight{0, hops / 2}) : MaxDiameter{hops};
    const Weight optimum = testing::cheapest_shallow_tree(graph, in.terminals, limit);
    if (optimum == kInfinity) continue;
    const Options options{.algorithm = std::array{"st", "proc1", "shortest-paths"}.at(seed % 3),
                          .preset = Preset::kPlain,
                          .threads = 1};
    const Result tree =
        has_points ? solve_tree(in.point_set(), in.terminals, limit, options, kAlwaysNarrows)
                   : solve_tree(graph, in.terminals, limit, options, kAlwaysNarrows);
    ASSERT_EQ(verify_shallow_tree(graph, in.terminals, limit, tree).fault, "");
    ASSERT_LE(tree.lower_bound, optimum * (1 + 1e-12));
    ASSERT_LE(tree.cost, tree.guarantee.value() * optimum * (1 + 1e-12));
  }
}

TEST(LargeNarrowing, LetsStFinishWhereItsEstimateIsFarTooHigh) {
  const Instance in = generate::power_law(300, 5, {.terminals = 40});
  const Result tree = shallow_tree(in.graph, in.terminals, MaxDiameter{8},
                                   {.algorithm = "st", .preset = Preset::kPlain});
  EXPECT_EQ(tree.algorithm, "st");
  EXPECT_TRUE(tree.guarantee.has_value());
  EXPECT_GT(tree.statistics.counters.at("reduce.vertices_removed"), 100);
}

}  // namespace
}  // namespace orbweave::shallow
