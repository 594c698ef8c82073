#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <string>
#include <vector>

#include "orbweave/steiner.hpp"

namespace orbweave {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();

// A triangle 0-1-2 with a tail 2-3-4. The answer is the path 0-1-2-3, which is right until a test
// spoils it.
class VerifySteinerTree : public ::testing::Test {
 protected:
  [[nodiscard]] std::string fault() const {
    return verify_steiner_tree(graph, terminals, answer).fault;
  }
  void use_fractional_weights() {
    graph = graph.with_vertex_weights({0.1, 0.2, 0.3, 0.4, 0.5});
    answer.cost = 8;
    answer.lower_bound = 0;
  }

  Graph graph = Graph::from_edges(
      5, std::vector<Edge>{{0, 1, 1}, {1, 2, 2}, {0, 2, 8}, {2, 3, 4}, {3, 4, 16}},
      std::vector<Weight>{100, 200, 300, 400, 500});
  std::vector<Vertex> terminals = {0, 3};
  Result answer = {.cost = 1007,
                   .lower_bound = 800,
                   .guarantee = 1.5,
                   .vertices = {0, 1, 2, 3},
                   .edges = {{0, 1, 1}, {1, 2, 2}, {2, 3, 4}}};
};

TEST_F(VerifySteinerTree, AcceptsATreeInAnyOrder) {
  EXPECT_THAT(fault(), IsEmpty());
  answer.vertices = {2, 0, 3, 1};
  answer.edges = {{3, 2, 4}, {0, 1, 1}, {2, 1, 2}};
  terminals = {3, 0, 3};
  EXPECT_THAT(fault(), IsEmpty());
}

TEST_F(VerifySteinerTree, AcceptsALoneTerminal) {
  terminals = {4};
  answer = {.status = Status::kOptimal, .cost = 500, .lower_bound = 500, .vertices = {4}};
  EXPECT_THAT(fault(), IsEmpty());
}

TEST_F(VerifySteinerTree, RejectsAnEmptyAnswer) {
  terminals.clear();
  answer = {};
  EXPECT_EQ(fault(), "the answer has no vertices");
}

TEST_F(VerifySteinerTree, RejectsAVertexOutsideTheGraph) {
  answer.vertices.push_back(5);
  EXPECT_EQ(fault(), "the vertex with index 5 is not in the graph");
}

TEST_F(VerifySteinerTree, RejectsARepeatedVertex) {
  answer.vertices.push_back(1);
  EXPECT_EQ(fault(), "the vertex 1 is listed twice");
}

TEST_F(VerifySteinerTree, RejectsAnEdgeOutsideTheGraph) {
  answer.edges.back() = {1, 3, 4};
  EXPECT_EQ(fault(), "the edge from 1 to 3 is not in the graph");
  answer.edges.back() = {3, 3, 0};
  EXPECT_EQ(fault(), "the edge from 3 to 3 is not in the graph");
  answer.edges.back() = {kNoVertex, 3, 4};
  EXPECT_EQ(fault(), "the edge from a vertex with index 4294967295 to 3 is not in the graph");
}

TEST_F(VerifySteinerTree, RejectsAnEdgeToAnUnpaidVertex) {
  answer.vertices = {0, 2, 3};
  answer.cost -= 200;
  EXPECT_EQ(fault(), "the edge from 0 to 1 ends in 1, which the answer leaves out");
}

TEST_F(VerifySteinerTree, RejectsAMissingTerminal) {
  terminals.push_back(4);
  EXPECT_EQ(fault(), "the terminal 4 is not in the answer");
  terminals.back() = 9;
  EXPECT_EQ(fault(), "the terminal with index 9 is not in the graph");
}

TEST_F(VerifySteinerTree, RejectsACycleEvenWithTheEdgeCountOfATree) {
  answer.edges.back() = {0, 2, 8};
  EXPECT_THAT(fault(), HasSubstr("from 0 to 2 closes a cycle"));
}

TEST_F(VerifySteinerTree, RejectsARepeatedEdge) {
  answer.edges.push_back({1, 0, 1});
  EXPECT_THAT(fault(), HasSubstr("from 1 to 0 closes a cycle, or is listed twice"));
}

TEST_F(VerifySteinerTree, RejectsAForest) {
  answer.edges = {{0, 1, 1}, {2, 3, 4}};
  EXPECT_EQ(fault(), "the answer does not connect 0 and 2");
}

TEST_F(VerifySteinerTree, RejectsAStrayVertex) {
  answer.vertices.push_back(4);
  answer.cost += 500;
  EXPECT_EQ(fault(), "the answer does not connect 0 and 4");
}

TEST_F(VerifySteinerTree, TakesEdgeWeightsFromTheGraph) {
  answer.edges.back().weight = 0;
  EXPECT_THAT(fault(), IsEmpty());
  answer.cost = 1003;
  EXPECT_EQ(fault(), "the stated cost is 1003, but the answer costs 1007");
}

TEST_F(VerifySteinerTree, ComparesIntegerCostsExactly) {
  graph = graph.with_vertex_weights({4e15, 0, 0, 0, 0});
  answer.cost = 4e15 + 7;
  EXPECT_THAT(fault(), IsEmpty());
  answer.cost += 1;
  EXPECT_EQ(fault(), "the stated cost is 4000000000000008, but the answer costs 4000000000000007");
}

TEST_F(VerifySteinerTree, AllowsFractionalCostsOnlyTheirRoundingError) {
  use_fractional_weights();
  answer.cost = std::nextafter(8.0, 9.0);
  EXPECT_THAT(fault(), IsEmpty());
  answer.cost = 8 + 1e-10;
  EXPECT_THAT(fault(), HasSubstr("the stated cost is 8.0000000001,"));
}

TEST_F(VerifySteinerTree, RejectsNumbersThatAreNotFinite) {
  use_fractional_weights();
  const Result sound = answer;
  for (const double garbage : {kNan, kInfinity, -kInfinity}) {
    answer = sound;
    answer.guarantee = garbage;
    EXPECT_THAT(fault(), HasSubstr("the guarantee"));
    answer.lower_bound = garbage;
    EXPECT_THAT(fault(), HasSubstr("the lower bound"));
    answer.cost = garbage;
    EXPECT_THAT(fault(), HasSubstr("the stated cost"));
  }
}

TEST_F(VerifySteinerTree, RejectsABoundAboveTheCost) {
  answer.lower_bound = 1007.5;
  EXPECT_EQ(fault(), "the lower bound 1007.5 is above the cost 1007");
}

TEST_F(VerifySteinerTree, AcceptsOptimalOnlyWithABoundThatProvesIt) {
  answer.status = Status::kOptimal;
  answer.lower_bound = 1006;
  EXPECT_THAT(fault(), HasSubstr("the status is optimal"));
  answer.lower_bound = 1006.5;
  EXPECT_THAT(fault(), IsEmpty());
  use_fractional_weights();
  answer.lower_bound = 7.5;
  EXPECT_THAT(fault(), HasSubstr("the status is optimal"));
}

TEST_F(VerifySteinerTree, RejectsAGuaranteeBelowOne) {
  answer.guarantee = 0.5;
  EXPECT_EQ(fault(), "the guarantee 0.5 is not a factor of 1 or more");
}

TEST_F(VerifySteinerTree, RejectsAnUnknownStatus) {
  answer.status = static_cast<Status>(200);
  EXPECT_EQ(fault(), "the status is not a known one");
}

TEST_F(VerifySteinerTree, AsksTheCallerToNameOnlyVerticesThatExist) {
  const auto letter = [](Vertex v) { return std::string(1, std::string("abcde").at(v)); };
  answer.edges.back() = {2, 77, 0};
  EXPECT_EQ(verify_steiner_tree(graph, terminals, answer, {.name = letter}).fault,
            "the edge from c to a vertex with index 77 is not in the graph");
}

// The graph has eight trees that hold 0 and 3: three on the triangle and one that skips vertex 1,
// each with or without vertex 4.
TEST_F(VerifySteinerTree, AcceptsExactlyTheTreesAmongAllSubsets) {
  const std::vector<Edge> edges = {{0, 1, 1}, {1, 2, 2}, {0, 2, 8}, {2, 3, 4}, {3, 4, 16}};
  std::vector<Weight> accepted;
  for (unsigned subset = 0; subset < 1U << 10; ++subset) {
    answer = {};
    for (Vertex item = 0; item < 5; ++item) {
      if ((subset >> item & 1U) != 0) {
        answer.vertices.push_back(item);
        answer.cost += graph.vertex_weight(item);
      }
      if ((subset >> (item + 5) & 1U) != 0) {
        answer.edges.push_back(edges[item]);
        answer.cost += edges[item].weight;
      }
    }
    if (fault().empty()) accepted.push_back(answer.cost);
  }
  EXPECT_THAT(accepted,
              ::testing::UnorderedElementsAre(812, 1007, 1013, 1014, 1328, 1523, 1529, 1530));
}

TEST(VerifySteinerTreeAtScale, ChecksALongPath) {
  constexpr Vertex kLength = 300'000;
  Result answer = {.cost = kLength - 1, .vertices = {0}};
  for (Vertex v = 1; v < kLength; ++v) {
    answer.vertices.push_back(v);
    answer.edges.push_back({v - 1, v, 1});
  }
  const Graph path = Graph::from_edges(kLength, answer.edges);
  EXPECT_THAT(verify_steiner_tree(path, answer.vertices, answer).fault, IsEmpty());
}

TEST(SmallAnswerInALargeGraph, HasTheSameFaults) {
  std::vector<Edge> edges{{7000, 7002, 1}};
  for (Vertex v = 1; v < 8000; ++v) edges.push_back({v - 1, v, 1});
  const Graph graph = Graph::from_edges(8000, edges);
  const auto fault_of = [&](std::vector<Vertex> vertices, std::vector<Edge> chosen) {
    const Result answer{.vertices = std::move(vertices), .edges = std::move(chosen)};
    return verify_steiner_tree(graph, std::vector<Vertex>{7000, 7002}, answer,
                               {.check_claims = false})
        .fault;
  };
  const Edge first{7000, 7001, 1};
  const Edge second{7001, 7002, 1};
  EXPECT_EQ(fault_of({7002, 7000, 7001}, {first, second}), "");
  EXPECT_EQ(fault_of({7002, 7000, 7001}, {first}), "the answer does not connect 7002 and 7000");
  EXPECT_EQ(fault_of({7000, 7001}, {first}), "the terminal 7002 is not in the answer");
  EXPECT_EQ(fault_of({7000, 7002, 7000}, {}), "the vertex 7000 is listed twice");
  EXPECT_EQ(fault_of({7000, 7002}, {first}),
            "the edge from 7000 to 7001 ends in 7001, which the answer leaves out");
  EXPECT_EQ(fault_of({7000, 7001, 7002}, {first, second, edges.front()}),
            "the edge from 7000 to 7002 closes a cycle, or is listed twice");
}

}  // namespace
}  // namespace orbweave
