// What the spanning-tree tests share.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "spanning/problem.hpp"
#include "tests/support/brute_spanning.hpp"
#include "tests/support/point_shapes.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::spanning {

/// Calls `check(problem, graph)` on seeded graphs and point sets of three vertices or more, until
/// one fails. For points, `graph` is their complete graph.
template <typename Check>
void for_small_problems(std::uint64_t seeds, Vertex most_vertices, const Options& options,
                        const Check& check) {
  runtime::RootContext context(options);
  for (std::uint64_t seed = 0; seed < testing::seed_count(seeds) && !::testing::Test::HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    const bool has_points = seed % 8 == 0;
    const Instance instance = has_points ? testing::small_points(seed, 3 * most_vertices)
                                         : testing::small_instance(seed, most_vertices);
    const std::span<const Weight> weights = instance.graph.csr().vertex_weights;
    if (weights.size() < 3) continue;
    if (has_points) {
      const kernels::Plane plane(instance.coordinates, instance.distance.value());
      check(Problem{{PointRows{plane}}, weights, context},
            testing::complete_graph(instance.point_set()));
    } else {
      check(Problem{{GraphRows{instance.graph}}, weights, context}, instance.graph);
    }
  }
}

/// Calls `check(problem)` on point sets of that size, in every shape, until one fails.
template <typename Check>
void for_point_problems(std::uint64_t seeds, std::size_t count, const Check& check) {
  const Options options;
  runtime::RootContext context(options);
  for (std::uint64_t seed = 0; seed < testing::seed_count(seeds) && !::testing::Test::HasFailure();
       ++seed) {
    SCOPED_TRACE(seed);
    const kernels::Plane plane(testing::shaped_points(seed, count),
                               seed % 5 == 4 ? Distance::kRounded : Distance::kExact);
    const std::vector<Weight> weights = testing::shaped_weights(seed, count);
    check(Problem{{PointRows{plane}}, weights, context});
  }
}

/// The least (base + the k cheapest costs) / (k + extra), over k from 1.
inline Weight least_share(Weight base, std::vector<Weight> costs, int extra) {
  std::ranges::sort(costs);
  Weight least = std::numeric_limits<Weight>::infinity();
  for (const Weight cost : costs) least = std::min(least, (base += cost) / ++extra);
  return least;
}

}  // namespace orbweave::spanning
