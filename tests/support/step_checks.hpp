// What the tests that follow a greedy step by step share.
#pragma once

#include <gtest/gtest.h>

#include "kernels/graph_view.hpp"
#include "steiner/problem.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::testing {

inline constexpr double kRounding = 1e-12;

inline Weight cost_of(const GraphView& graph, const steiner::Subgraph& forest) {
  Weight cost = 0;
  for (const Vertex v : forest.vertices) cost += graph.vertex_weight(v);
  for (const Edge& edge : forest.edges) cost += edge.weight;
  return cost;
}

/// Calls `check(problem)` on seeded instances, each as a tree and as a forest, until one fails.
template <typename Check>
void for_small_problems(std::uint64_t seeds, Vertex most_vertices, const Check& check) {
  const Options options;
  for (std::uint64_t seed = 0; seed < seed_count(seeds) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = small_instance(seed, most_vertices);
    runtime::RootContext context(options);
    check(steiner::Problem{instance.graph, instance.terminals, context});
    if (instance.terminals.size() < 2) continue;
    SCOPED_TRACE("as a forest");
    const ProperFunction demands = balanced_charges(seed, instance.terminals);
    check(steiner::Problem{instance.graph, instance.terminals, context, &demands});
  }
}

}  // namespace orbweave::testing
