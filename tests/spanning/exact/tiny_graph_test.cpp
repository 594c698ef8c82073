#include "spanning/exact/tiny_graph.hpp"

#include "orbweave/generate.hpp"
#include "spanning/solve.hpp"
#include "spanning/trees.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

Incumbent solved_as_tiny(const Graph& graph, runtime::Steps most_steps) {
  const Options options;
  runtime::RootContext context(options);
  const Problem problem{
      {GraphRows{graph}}, graph.csr().vertex_weights, context, graph.has_integer_weights()};
  Incumbent incumbent(
      {minimum_tree(problem)}, [&](const Tree& tree) { return cost_of(problem, tree); },
      problem.tolerance());
  if (!incumbent.is_optimal()) solve_tiny_graph(problem, most_steps, incumbent);
  return incumbent;
}

TEST(TinyGraph, ProvesTheOptimum) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(1000); ++seed) {
    const Graph graph = testing::small_instance(seed, 10).graph;
    if (graph.vertex_count() < 3) continue;
    const Incumbent found = solved_as_tiny(graph, runtime::kNoLimit);
    const Weight optimum = testing::cheapest_inner_weighted_tree(graph);
    ASSERT_NEAR(found.cost(), optimum, 1e-12 * optimum) << seed;
    ASSERT_TRUE(found.is_optimal()) << seed;
  }
}

TEST(TinyGraph, FillsTheWordAndClaimsNothingIfItIsCutShort) {
  constexpr runtime::Tuning kWithout{.levels = {.steps_for_tiny_graph = 0}};
  const Graph graph = generate::grid(4, kMostTinyVertices / 4).graph;
  EXPECT_EQ(solved_as_tiny(graph, runtime::kNoLimit).cost(),
            solve_tree(graph, {.algorithm = "exact", .threads = 1}, kWithout).cost);
  EXPECT_FALSE(solved_as_tiny(graph, 1).is_optimal());
}

}  // namespace
}  // namespace orbweave::spanning
