// One thread contracts a round in a loop, and spider_search_test.cpp checks each of its steps. A
// larger team must come to the very same tree.
#include "steiner/construct/spider_rounds.hpp"

#include <gtest/gtest.h>

#include <optional>

#include "orbweave/generate.hpp"
#include "steiner/demands.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::steiner {
namespace {

void expect_same_rounds_on_each_team(const Instance& instance, double epsilon,
                                     const ProperFunction* demands = nullptr) {
  const Options options{.epsilon = epsilon};
  std::optional<Construction> first;
  orbweave::testing::on_every_team([&](const kernels::Team& team) {
    runtime::RootContext context(options, team);
    const Construction built =
        spider_rounds({instance.graph, demands != nullptr ? demands->terminals : instance.terminals,
                       context, demands});
    if (!first) first = built;
    EXPECT_TRUE(built.answer.vertices == first->answer.vertices);
    EXPECT_TRUE(built.answer.edges == first->answer.edges);
    EXPECT_EQ(built.bound, first->bound);
  });
}

TEST(ConcurrentSpiderRounds, ReserveTheLinksAndSpidersThatOneLoopTakes) {
  expect_same_rounds_on_each_team(generate::grid(90, 90, {.terminals = 3500}), 1);
}

TEST(ConcurrentSpiderRounds, ReserveWideSpidersThatShareTrees) {
  const generate::Settings settings = {
      .terminals = 2000, .edge_weights = {1, 3}, .vertex_weights = {0, 9}};
  expect_same_rounds_on_each_team(generate::power_law(5000, 4, settings), 3);
}

TEST(ConcurrentSpiderRounds, EndTheQuotaWhereOneLoopDoes) {
  // Links and spiders tie, so the quota runs out with links still to come.
  const generate::Settings settings = {
      .terminals = 3000, .edge_weights = {1, 8}, .vertex_weights = {1, 1}};
  expect_same_rounds_on_each_team(generate::grid(90, 90, settings), 1000);
}

TEST(ConcurrentSpiderRounds, ShareOutTheRowOfAHub) {
  // A wheel whose spokes are cheaper than its rim.
  constexpr Vertex kSize = 5003;
  std::vector<Edge> edges;
  Instance wheel;
  for (Vertex v = 1; v < kSize; ++v) {
    edges.push_back({0, v, 1.0 + v % 7});
    edges.push_back({v, v % (kSize - 1) + 1, 9.0 + v % 5});
    if (v % 3 == 1) wheel.terminals.push_back(v);
  }
  wheel.graph = Graph::from_edges(kSize, edges);
  expect_same_rounds_on_each_team(wheel, 0.1);
}

TEST(ConcurrentSpiderRounds, ReleaseTheCellsOfInactiveTrees) {
  const Instance grid = generate::grid(70, 70, {.terminals = 300});
  const ProperFunction even =
      to_proper_function(OddVertices{grid.terminals}, grid.graph.vertex_count());
  expect_same_rounds_on_each_team(grid, 0.5, &even);
}

}  // namespace
}  // namespace orbweave::steiner
