// That no bound passes the optimum is in solve_test.cpp. These pin what each argument is good for.
#include "domination/bound/packing.hpp"

#include "orbweave/generate.hpp"
#include "tests/domination/support.hpp"

namespace orbweave::domination {
namespace {

template <typename Bound>
Weight unit_bound(const Graph& graph, const Bound& bound, const std::vector<Vertex>& targets = {},
                  const Options& options = {}) {
  runtime::RootContext context(options);
  const std::vector<Weight> ones(graph.vertex_count(), 1);
  return bound(Problem{graph, ones, targets, context});
}

TEST(DominationBounds, DegreesGiveAThirdOfAGrid) {
  EXPECT_DOUBLE_EQ(unit_bound(generate::grid(10, 11).graph, counting_bound), 36);
}

TEST(DominationBounds, CutVerticesBetweenTargetsAreForced) {
  const Graph path = generate::grid(1, 20).graph;
  EXPECT_EQ(unit_bound(path, counting_bound, {3, 12}), 2);
  EXPECT_EQ(unit_bound(path, packing_bound, {3, 12}), 8);
}

TEST(DominationBounds, AStopEndsTheSearchForCutVerticesAndLeavesTheCount) {
  const Graph path = generate::grid(1, 100'000).graph;
  const std::vector<Vertex> targets{3, 90'004};
  EXPECT_EQ(unit_bound(path, packing_bound, targets), 90'000);
  const std::stop_source source;
  source.request_stop();
  EXPECT_EQ(unit_bound(path, packing_bound, targets, {.stop_token = source.get_token()}), 2);
}

TEST(DominationBounds, PackingSeesThatHubsOverlap) {
  const Graph graph = generate::power_law(5000, 3).graph;
  EXPECT_GT(unit_bound(graph, packing_bound), 2 * unit_bound(graph, counting_bound));
}

TEST(DominationBounds, ACoverPaysForAMatchingOrForTheCuts) {
  const Graph path = generate::grid(1, 10).graph;
  EXPECT_EQ(unit_bound(path, [](const Problem& p) { return edge_packing_bound(p, false); }), 5);
  EXPECT_EQ(unit_bound(path, [](const Problem& p) { return edge_packing_bound(p, true); }), 8);
}

}  // namespace
}  // namespace orbweave::domination
