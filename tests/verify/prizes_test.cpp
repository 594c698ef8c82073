#include "orbweave/prizes.hpp"

#include <gmock/gmock.h>

#include "orbweave/groups.hpp"

namespace orbweave {
namespace {

using ::testing::HasSubstr;

/// The path 0-1-2-3, and the lone vertex 4.
Graph path_and_island() {
  return Graph::from_edges(5, std::vector<Edge>{{0, 1, 2}, {1, 2, 3}, {2, 3, 50}},
                           std::vector<Weight>{0, 1, 0, 0, 0});
}

Result first_three() {
  return {.cost = 17, .vertices = {0, 1, 2}, .edges = {{0, 1, 0}, {1, 2, 0}}};
}

std::string prize_fault(const PrizeConstraints& constraints, const Result& answer) {
  const std::vector<Weight> prizes = {10, 0, 20, 4, 7};
  return verify_prize_collecting_tree(path_and_island(), prizes, constraints, answer).fault;
}

TEST(VerifyPrizes, ChargesEdgesVerticesAndThePrizesLeftOut) {
  Result tree = first_three();
  EXPECT_EQ(prize_fault({}, tree), "");
  tree.collected = 30;
  tree.spent = 6;
  EXPECT_EQ(prize_fault({}, tree), "");
  tree.cost = 6;
  EXPECT_THAT(prize_fault({}, tree), HasSubstr("costs 17"));
  tree.collected = 31;
  EXPECT_EQ(prize_fault({}, tree), "the answer collects 30, but states 31");
  tree.spent = 5;
  EXPECT_EQ(prize_fault({}, tree), "the answer spends 6, but states 5");
  EXPECT_EQ(prize_fault({}, {.cost = 34, .vertices = {4}}), "");
  EXPECT_THAT(prize_fault({.trees = 2}, {.cost = 41}), HasSubstr("no vertices"));
  EXPECT_THAT(verify_prize_collecting_tree(path_and_island(), {}, {}, tree).fault,
              HasSubstr("0 prizes for 5 vertices"));
}

TEST(VerifyPrizes, HoldsTheAnswerToItsConstraints) {
  Result tree = first_three();
  EXPECT_EQ(prize_fault({.root = 1, .terminals = {2, 0}}, tree), "");
  EXPECT_THAT(prize_fault({.root = 3}, tree), HasSubstr("the root 3"));
  EXPECT_THAT(prize_fault({.terminals = {4}}, tree), HasSubstr("the terminal 4"));
  EXPECT_THAT(prize_fault({.budget = 5}, tree), HasSubstr("spends 6, and the budget is 5"));
  EXPECT_THAT(prize_fault({.budget = 6}, tree), HasSubstr("costs 11"));
  tree.vertices = {0, 1, 2, 3, 4};
  tree.cost = 6;
  EXPECT_THAT(prize_fault({}, tree), HasSubstr("does not connect 0 and 3"));
  EXPECT_THAT(prize_fault({.trees = 2}, tree), HasSubstr("has 3 trees"));
  EXPECT_EQ(prize_fault({.trees = 3}, tree), "");
}

TEST(VerifyPrizes, AllowsForRoundingAndNoMore) {
  const Graph graph = Graph::from_edges(4, std::vector<Edge>{{0, 1, 0.1}, {1, 2, 0.2}});
  const std::vector<Weight> prizes = {1e15, 0, 1, 1e-3};
  Result tree = first_three();
  tree.cost = 1e-3;
  EXPECT_EQ(verify_prize_collecting_tree(graph, prizes, {.budget = 0.3}, tree).fault, "");
  EXPECT_FALSE(verify_prize_collecting_tree(graph, prizes, {.budget = 0.2999}, tree).ok());
  tree.cost = 0;
  EXPECT_FALSE(verify_prize_collecting_tree(graph, prizes, {.budget = 0.3}, tree).ok());
}

TEST(VerifyMaxWeightSubgraph, ChargesGainsLeftOutAndLossesTaken) {
  const std::vector<Weight> weights = {5, -2, 4, -9, 3};
  const auto fault = [&](const auto& change) {
    Result set = {.cost = 5, .vertices = {0, 1, 2}, .weight = 7, .upper_bound = 12};
    change(set);
    return verify_max_weight_subgraph(path_and_island(), weights, set).fault;
  };
  EXPECT_EQ(fault([](Result& /*set*/) {}), "");
  EXPECT_THAT(fault([](Result& set) { set.cost = 3; }), HasSubstr("costs 5"));
  EXPECT_THAT(fault([](Result& set) { set.weight = 9; }), HasSubstr("weighs 7"));
  EXPECT_THAT(fault([](Result& set) { set.upper_bound = 6; }), HasSubstr("6 is below"));
  EXPECT_THAT(fault([](Result& set) { set.status = Status::kOptimal; }), HasSubstr("12 is above"));
  EXPECT_THAT(fault([](Result& set) { set.vertices = {0, 2}; }), HasSubstr("does not connect"));
  EXPECT_THAT(fault([](Result& set) { set.vertices = {}; }), HasSubstr("no vertices"));
}

TEST(VerifyGroupSteinerTree, NeedsAVertexOfEachGroup) {
  const auto fault = [](const std::vector<std::vector<Vertex>>& groups, Weight cost) {
    Result tree = first_three();
    tree.cost = cost;
    return verify_group_steiner_tree(path_and_island(), groups, tree).fault;
  };
  EXPECT_EQ(fault({{0, 4}, {3, 2}, {2}}, 6), "");
  EXPECT_THAT(fault({{0}}, 5), HasSubstr("costs 6"));
  EXPECT_THAT(fault({{0}, {3, 4}}, 6), HasSubstr("a group of 2, which starts with 3"));
  EXPECT_THAT(fault({{0}, {}}, 6), HasSubstr("is empty"));
  EXPECT_THAT(fault({{0, 9}}, 6), HasSubstr("index 9 is not in the graph"));
}

}  // namespace
}  // namespace orbweave
