#include "domination/construct/pieces.hpp"

#include <algorithm>

#include "tests/domination/support.hpp"

namespace orbweave::domination {
namespace {

std::size_t pieces_with(LiteralColours colours, Vertex black) {
  colours.blacken(black);
  return colours.pieces().size();
}

TEST(Pieces, EachStepIsTheLiteralBestAndChainsHaveTwoVertices) {
  int chains = 0;
  for_small_graphs(400, 18, [&](const Problem& problem, const auto& /*targets*/) {
    const Vertex size = problem.graph.vertex_count();
    if (size == 1) return;
    const std::vector<Vertex> order = pieces(problem).answer;
    LiteralColours colours(problem.graph);
    std::size_t step = 0;
    for (;; ++step) {
      std::size_t fewest = colours.pieces().size();
      for (Vertex v = 0; v < size; ++v) fewest = std::min(fewest, pieces_with(colours, v));
      if (fewest == colours.pieces().size()) break;
      ASSERT_EQ(pieces_with(colours, order.at(step)), fewest);
      colours.blacken(order[step]);
    }
    EXPECT_EQ(colours.white_count(), 0);
    for (std::size_t left = colours.pieces().size(); left > 1; left = colours.pieces().size()) {
      colours.blacken(order.at(step++));
      if (colours.pieces().size() == left) colours.blacken(order.at(step++));
      ASSERT_LT(colours.pieces().size(), left);
      ++chains;
    }
    EXPECT_EQ(step, order.size());
  });
  EXPECT_GT(chains, 20);
}

}  // namespace
}  // namespace orbweave::domination
