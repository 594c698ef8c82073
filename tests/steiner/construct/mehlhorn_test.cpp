#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "orbweave/generate.hpp"
#include "orbweave/steiner.hpp"
#include "tests/support/all_distances.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave {
namespace {

Result solve(const Instance& instance) {
  Result result = steiner_tree(instance.graph, instance.terminals,
                               {.algorithm = "mehlhorn", .preset = Preset::kPlain, .threads = 1});
  EXPECT_EQ(verify_steiner_tree(instance.graph, instance.terminals, result).fault, "");
  return result;
}

struct Spanning {
  Weight length = 0;
  Weight longest = 0;
};

// Prim's algorithm on the complete graph of the terminals, for a graph with no vertex weights.
Spanning literal_spanning_tree(const Instance& instance) {
  const std::vector<std::vector<Weight>> distance = testing::all_distances(instance.graph);
  std::vector<Vertex> joined{instance.terminals.front()};
  std::vector<Vertex> waiting(instance.terminals.begin() + 1, instance.terminals.end());
  Spanning tree;
  while (!waiting.empty()) {
    Edge best{0, 0, std::numeric_limits<Weight>::infinity()};
    for (const Vertex u : joined) {
      for (const Vertex v : waiting) {
        if (distance[u][v] < best.weight) best = {u, v, distance[u][v]};
      }
    }
    tree = {tree.length + best.weight, std::max(tree.longest, best.weight)};
    joined.push_back(best.v);
    std::erase(waiting, best.v);
  }
  return tree;
}

Instance without_vertex_weights(Instance instance) {
  instance.graph =
      instance.graph.with_vertex_weights(std::vector<Weight>(instance.graph.vertex_count()));
  return instance;
}

TEST(Mehlhorn, FollowsTheSpanningTreeOfAllDistances) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(2000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = without_vertex_weights(testing::small_instance(seed, 30));
    const auto [length, longest] = literal_spanning_tree(instance);
    const Result result = solve(instance);
    EXPECT_LE(result.cost, length * (1 + 1e-12));
    const Weight half = (length + longest) / 2;
    EXPECT_NEAR(result.lower_bound, instance.graph.has_integer_weights() ? std::ceil(half) : half,
                half * 2e-12);
  }
}

TEST(Mehlhorn, IsWithinTwiceTheOptimumWhereOnlyTerminalsHaveWeights) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(3000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Instance instance = testing::small_instance(seed, 12);
    std::vector<Weight> weights(instance.graph.vertex_count());
    for (const Vertex v : instance.terminals) weights[v] = instance.graph.vertex_weight(v);
    instance.graph = instance.graph.with_vertex_weights(weights);
    const Weight optimum = testing::optimal_steiner_cost(instance.graph, instance.terminals);
    const Result result = solve(instance);
    EXPECT_EQ(result.guarantee, instance.terminals.size() == 1 ? 1 : 2);
    EXPECT_LE(result.cost, 2 * optimum);
    EXPECT_LE(result.lower_bound, optimum * (1 + 2e-12));
  }
}

TEST(Mehlhorn, ClaimsNoFactorWhereAWeightedHubBreaksIt) {
  const Result result = solve(generate::greedy_trap(200));  // The hub alone costs 1.
  EXPECT_GT(result.cost, 2);
  EXPECT_EQ(result.guarantee, std::nullopt);
  EXPECT_LE(result.lower_bound, 1);
}

TEST(Mehlhorn, IgnoresAComponentWithNoTerminal) {
  const std::vector<Edge> edges{{0, 1, 1}, {2, 3, 2}, {3, 4, 3}};
  EXPECT_EQ(solve({Graph::from_edges(5, edges), {2, 4}}).cost, 5);
}

}  // namespace
}  // namespace orbweave
