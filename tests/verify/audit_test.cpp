// A team must name the fault that one loop meets first, though there are later ones in each block.
#include <gtest/gtest.h>

#include <numeric>

#include "orbweave/orbweave.hpp"

namespace orbweave {
namespace {

// A ring with unit weights, and the path around it as the answer.
class ConcurrentAudit : public ::testing::Test {
 protected:
  static constexpr Vertex kSize = 34'000;

  ConcurrentAudit() {
    for (Vertex v = 1; v < kSize; ++v) path.edges.push_back({v - 1, v, 1});
    std::vector<Edge> edges = path.edges;
    edges.push_back({0, kSize - 1, 1});
    ring = Graph::from_edges(kSize, edges);
    path.vertices.resize(kSize);
    std::iota(path.vertices.begin(), path.vertices.end(), Vertex{0});
    path.inner_vertices.assign(path.vertices.begin() + 1, path.vertices.end() - 1);
    path.cost = kSize - 1;
  }

  void expect_fault(const std::string& fault) const {
    EXPECT_EQ(verify_spanning_tree(ring, path, {.threads = 3}).fault, fault);
  }

  Graph ring;
  Result path;
};

TEST_F(ConcurrentAudit, PassesATreeAndNamesItsCost) {
  expect_fault("");
  path.cost = 7;
  expect_fault("the stated cost is 7, but the answer costs 33999");
}

TEST_F(ConcurrentAudit, NamesTheFirstVertexThatComesAgain) {
  path.vertices[16'380] = 16'385;
  path.vertices[16'383] = 5;
  path.vertices[32'768] = kSize;
  expect_fault("the vertex 5 is listed twice");
}

TEST_F(ConcurrentAudit, NamesTheFirstEdgeThatIsNotInTheGraph) {
  for (const std::size_t index : {16'383U, 16'384U, 32'768U}) path.edges[index].u = 1;
  expect_fault("the edge from 1 to 16384 is not in the graph");
}

TEST_F(ConcurrentAudit, NamesTheEdgeThatClosesACycleInOrder) {
  path.edges.push_back({0, kSize - 1, 1});
  expect_fault("the edge from 0 to 33999 closes a cycle, or is listed twice");
}

TEST_F(ConcurrentAudit, NamesTheFirstVertexThatIsCutOff) {
  path.edges.erase(path.edges.begin() + 16'000);
  expect_fault("the answer does not connect 0 and 16001");
}

TEST_F(ConcurrentAudit, NamesTheFirstInnerVertexThatIsNotListed) {
  std::erase_if(path.inner_vertices, [](Vertex v) { return v % 16'380 < 10 && v > 10; });
  expect_fault("the vertex 16380 has degree 2, but is not listed as inner");
}

TEST_F(ConcurrentAudit, FindsTheComponentsOfASetAndOfTheGraph) {
  const VerifyOptions options = {.components = Components::kLargest, .threads = 3};
  Result set = {.cost = kSize - 2, .vertices = path.inner_vertices};
  EXPECT_EQ(verify_connected_dominating_set(ring, set, options).fault, "");
  set.vertices.resize(16'000);
  EXPECT_EQ(verify_connected_dominating_set(ring, set, options).fault,
            "the answer holds neither 16002 nor a neighbour of it");
}

TEST_F(ConcurrentAudit, MeasuresATreeWithAWideLevel) {
  const Graph star = generate::star(kSize).graph;
  Result tree = {.vertices = path.vertices};
  for (Vertex v = 1; v < kSize; ++v) tree.edges.push_back({0, v, 0});
  EXPECT_EQ(verify_shallow_tree(star, {}, MaxDiameter{1}, tree, {.threads = 3}).fault,
            "the path from 33999 to 33998 has 2 edges, and the limit is 1");
}

}  // namespace
}  // namespace orbweave
