// Small group Steiner problems, and their optima by brute force.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "group/instance.hpp"
#include "group/reduce/reductions.hpp"
#include "group/trimmer.hpp"
#include "kernels/disjoint_sets.hpp"
#include "kernels/distinct.hpp"
#include "kernels/ratio_scan.hpp"
#include "orbweave/orbweave.hpp"
#include "tests/support/bound_checks.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/small_instances.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::testing {

struct GroupCase {
  Graph graph;
  std::vector<group::Group> groups;

  [[nodiscard]] group::Instance instance() const {
    std::vector<group::Group> sets = groups;
    for (group::Group& set : sets) kernels::keep_distinct(set);
    group::drop_stray_members(graph, sets, kernels::kOneThread);
    return {graph, std::move(sets), kernels::kOneThread};
  }

  [[nodiscard]] Result solve(const Options& options) const {
    Result result = group_steiner_tree(graph, groups, options);
    EXPECT_EQ(verify_group_steiner_tree(graph, groups, result).fault, "");
    return result;
  }

  /// The cheapest tree that touches every group, and holds `required`. Infinite if there is none.
  [[nodiscard]] Weight optimum(VertexSet required = 0) const {
    std::vector<Edge> edges = edges_of(graph);
    std::ranges::sort(edges, {}, &Edge::weight);
    std::vector<VertexSet> sets;
    for (const group::Group& members : groups) {
      sets.push_back(0);
      for (const Vertex v : members) sets.back() |= VertexSet{1} << v;
    }
    Weight best = kernels::kInfinity;
    for (VertexSet set = 1; set < VertexSet{1} << graph.vertex_count(); ++set) {
      if ((set & required) == required &&
          std::ranges::all_of(sets, [&](VertexSet members) { return (members & set) != 0; }))
        best = std::min(best, spanning_cost(set, edges));
    }
    return best;
  }

 private:
  [[nodiscard]] Weight spanning_cost(VertexSet set, const std::vector<Edge>& by_weight) const {
    kernels::DisjointSets pieces(graph.vertex_count());
    Weight cost = 0;
    int count = std::popcount(set);
    for (Vertex v = 0; v < graph.vertex_count(); ++v)
      cost += (set >> v & 1) != 0 ? graph.vertex_weight(v) : 0;
    for (const auto& [u, v, weight] : by_weight) {
      if ((set >> u & set >> v & 1) == 0 || !pieces.unite(u, v)) continue;
      cost += weight;
      --count;
    }
    return count == 1 ? cost : kernels::kInfinity;
  }
};

/// One to six groups, which may overlap and have repeats. Every fourth graph has two components
/// with different members, of which one at least touches every group.
inline GroupCase small_group_case(std::uint64_t seed) {
  const bool is_split = seed % 4 == 3;
  Instance drawn = small_instance(seed, is_split ? 5 : 10);
  const Vertex count = drawn.graph.vertex_count();
  const Graph& graph = drawn.graph;
  std::vector<Edge> edges = edges_of(graph);
  std::vector<Weight> weights(graph.csr().vertex_weights.begin(), graph.csr().vertex_weights.end());
  kernels::Random random(seed);
  std::vector<group::Group> groups(1 + random.below(6));
  for (group::Group& members : groups) {
    members.resize(1 + random.below(3));
    for (Vertex& v : members) v = static_cast<Vertex>(random.below(count));
    if (is_split && random.below(6) > 0)
      members.push_back(count + static_cast<Vertex>(random.below(count)));
  }
  if (!is_split) return {graph, groups};
  return {doubled(drawn).graph, groups};
}

/// `count` groups of `size` members on a grid, each within `radius` steps of a centre both ways.
inline GroupCase grid_case(Vertex side, std::size_t count, std::size_t size, Vertex radius,
                           std::uint64_t seed = 1) {
  GroupCase drawn{generate::grid(side, side, {.seed = seed, .weigh_vertices = true}).graph,
                  std::vector(count, group::Group(size))};
  kernels::Random random(seed);
  const Vertex width = std::min(side, 2 * radius + 1);
  for (group::Group& members : drawn.groups) {
    const std::uint64_t left = random.below(side - width + 1);
    const std::uint64_t top = random.below(side - width + 1);
    for (Vertex& v : members) {
      const std::uint64_t row = top + random.below(width);
      v = static_cast<Vertex>(row * side + left + random.below(width));
    }
  }
  return drawn;
}

/// A tree that owes nothing to a search: what is left of a whole component.
inline solve::Solution poor_tree(const group::Instance& instance) {
  const Vertex root = instance.groups().front().back();
  std::vector<Vertex> component{root};
  for (std::size_t next = 0; next < component.size(); ++next) {
    for (const Vertex u : instance.graph().neighbours(component[next])) {
      if (std::ranges::find(component, u) == component.end()) component.push_back(u);
    }
  }
  runtime::WorkBudget budget = test_budget();
  return group::Trimmer(instance).trim(component, budget);
}

/// Calls `check(drawn, seed)` on seeded cases until one fails.
template <typename Check>
void for_small_group_cases(std::uint64_t seeds, const Check& check) {
  for (std::uint64_t seed = 0; seed < seed_count(seeds) && !::testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    check(small_group_case(seed), seed);
  }
}

}  // namespace orbweave::testing
