#include "domination/construct/depth_first_cover.hpp"

#include <gmock/gmock.h>

#include <set>

#include "kernels/rows.hpp"
#include "tests/domination/support.hpp"

namespace orbweave::domination {
namespace {

// NOLINTNEXTLINE(misc-no-recursion)
void find_parents(const GraphView& graph, Vertex v, std::set<Vertex>& seen,
                  std::set<Vertex>& parents) {
  seen.insert(v);
  for (const Vertex u : graph.neighbours(v)) {
    if (seen.contains(u)) continue;
    parents.insert(v);
    find_parents(graph, u, seen, parents);
  }
}

TEST(DepthFirstCover, IsTheParentsOfALiteralSearch) {
  for_small_graphs(300, 24, [](const Problem& problem, const auto& /*targets*/) {
    const Vertex root =
        kernels::vertex_of_largest_degree(problem.context.team, problem.graph.csr());
    std::set<Vertex> seen;
    std::set<Vertex> parents;
    find_parents(problem.graph, root, seen, parents);
    EXPECT_THAT(depth_first_cover(problem).answer, ::testing::UnorderedElementsAreArray(parents));
  });
}

}  // namespace
}  // namespace orbweave::domination
