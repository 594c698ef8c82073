#include "steiner/reduce/window.hpp"

#include <gtest/gtest.h>

#include "orbweave/generate.hpp"
#include "orbweave/steiner.hpp"
#include "steiner/solve.hpp"
#include "tests/steiner/forest_cases.hpp"

namespace orbweave::steiner {
namespace {

constexpr runtime::Tuning kAlwaysWindows{.windows = {.least_size_of_graph = 0}};
constexpr runtime::Tuning kNoWindows{.windows = {.least_size_of_graph = SIZE_MAX}};

std::uint64_t window_size(const Result& result) {
  const auto found = result.statistics.counters.find("reduce.window_vertices");
  return found != result.statistics.counters.end() ? found->second : 0;
}

TEST(Window, HoldsAnOptimalTree) {
  std::size_t smaller = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(1500); ++seed) {
    const Instance in = testing::small_instance(seed, 11);
    const Result tree = solve_tree(in.graph, in.terminals, {.threads = 1}, kAlwaysWindows);
    const Weight optimum = testing::optimal_steiner_cost(in.graph, in.terminals);
    ASSERT_NEAR(tree.cost, optimum, 1e-12 * optimum) << seed;
    ASSERT_EQ(verify_steiner_tree(in.graph, in.terminals, tree).fault, "") << seed;
    smaller += std::size_t{window_size(tree) < in.graph.vertex_count()};
  }
  EXPECT_GT(smaller, testing::seed_count(1500) / 4);
}

TEST(Window, ChangesNoOptimumInAMesh) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(60); ++seed) {
    const generate::Settings settings{.edge_weights = {0, seed % 2 == 0 ? 100U : 3U},
                                      .vertex_weights = {0, seed % 3 == 0 ? 1000U : 3U},
                                      .seed = seed};
    const Graph graph = generate::grid(24, 24, settings).graph;
    kernels::Random random(seed);
    std::vector<Vertex> terminals(3 + seed % 4);
    for (Vertex& v : terminals)
      v = static_cast<Vertex>(24 * (9 + random.below(6)) + 9 + random.below(6));
    const Options options{.algorithm = "exact", .threads = 1};
    ASSERT_EQ(solve_tree(graph, terminals, options, kAlwaysWindows).cost,
              solve_tree(graph, terminals, options, kNoWindows).cost)
        << seed;
  }
}

TEST(Window, HoldsAnOptimalForest) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(400); ++seed) {
    const ForestCase one = ForestCase::small(kDemandKinds.at(seed % 4), seed);
    const Options options{.algorithm = "exact", .threads = 1};
    const Result local = solve_forest(one.graph, one.demands, options, kAlwaysWindows);
    const Weight optimum = solve_forest(one.graph, one.demands, options, kNoWindows).cost;
    ASSERT_NEAR(local.cost, optimum, 1e-12 * optimum) << seed;
    ASSERT_EQ(verify_steiner_forest(one.graph, one.demands, local).fault, "") << seed;
    ASSERT_EQ(window_size(local) > 0, !one.function.terminals.empty()) << seed;
  }
}

TEST(Window, IsSmallForNearTerminalsAndAbsentForFarOnes) {
  const Graph graph = generate::grid(200, 200).graph;
  const std::vector<Vertex> near{20'100, 20'105, 21'102, 21'109};
  for (const Preset preset : {Preset::kPlain, Preset::kDefault}) {
    const Result tree = steiner_tree(graph, near, {.preset = preset});
    EXPECT_EQ(tree.status, Status::kOptimal);
    EXPECT_GT(window_size(tree), tree.vertices.size());
    EXPECT_LT(window_size(tree), 1000);
  }
  const std::vector<Vertex> far{0, 39'999};
  EXPECT_EQ(window_size(steiner_tree(graph, far, {.preset = Preset::kPlain})), 0);
}

TEST(Window, TakesInAStartThatLeavesIt) {
  const Graph graph = generate::grid(200, 200).graph;
  const Result start =
      steiner_tree(graph, std::vector<Vertex>{0, 1, 150}, {.preset = Preset::kPlain});
  const std::vector<Vertex> terminals{0, 1};
  Options options{.start = &start};
  EXPECT_EQ(steiner_tree(graph, terminals, options).cost, steiner_tree(graph, terminals).cost);
  options.time_limit = 0;
  EXPECT_EQ(verify_steiner_tree(graph, terminals, steiner_tree(graph, terminals, options)).fault,
            "");
}

}  // namespace
}  // namespace orbweave::steiner
