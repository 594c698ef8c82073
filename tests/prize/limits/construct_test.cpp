#include "prize/limits/construct.hpp"

#include <gmock/gmock.h>

#include "tests/support/test_context.hpp"

namespace orbweave::prize {
namespace {

// Vertex 4 pays best, and is reached through 1. Then 2 no longer fits, but 3 does, since it shares
// the path to 1.
TEST(FilledUp, TakesTheBestPathsThatStillFit) {
  const Graph tree = Graph::from_edges(5, {{{0, 1, 4}, {0, 2, 5}, {1, 3, 2}, {1, 4, 1}}});
  const std::vector<Weight> prizes{1, 0, 10, 3, 20};
  const std::vector<Vertex> terminals{0, 2, 3, 4};
  const LimitedProblem problem{{tree.csr(), prizes, terminals}, 1, 7, testing::kIntegers};
  WorkBudget budget = testing::test_budget();
  const Solution filled = filled_up(problem, problem.solution_of({0}, budget), budget);
  EXPECT_THAT(filled.items, ::testing::ElementsAre(0, 1, 3, 4));
  EXPECT_EQ(filled.cost, 10);
}

}  // namespace
}  // namespace orbweave::prize
