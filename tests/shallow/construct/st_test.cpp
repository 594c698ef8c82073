#include "tests/shallow/construct/literal.hpp"

namespace orbweave::shallow::literal {
namespace {

// NOLINTBEGIN(misc-no-recursion)
std::optional<Tree> paper_st(const Case& drawn, Set uncovered, std::size_t wanted, Hops height,
                             const Set& root);

// Steps 3(a) and 3(b), with the ties of st.hpp.
std::optional<Tree> best_expanded_subtree(const Case& drawn, const Set& uncovered,
                                          std::size_t wanted, Hops height, const Set& root) {
  std::optional<Tree> best;
  std::tuple<Weight, Weight, Vertex, Hops, std::size_t> best_rank;
  for (const Vertex z : root) {
    for (const Vertex u : drawn.graph.neighbours(z)) {
      for (std::size_t call = 0; call < height * wanted && !root.contains(u); ++call) {
        const auto h = static_cast<Hops>(call / wanted);
        const std::size_t m = 1 + call % wanted;
        const std::optional<Tree> subtree = paper_st(drawn, uncovered, m, h, {u});
        if (!subtree) continue;
        Set left = uncovered;
        const auto gain = static_cast<Weight>(cover(*subtree, left));
        const std::tuple rank((drawn.arc(z, u) + weight_of(*subtree)) / gain, -gain, u, h, m);
        if (best && rank >= best_rank) continue;
        best_rank = rank;
        best = Tree{{u, {1, drawn.arc(z, u), z}}};
        merge_into(*best, *subtree, 1);
      }
    }
  }
  return best;
}

// At height 1 the loop takes the lightest edges one by one, as step 2 does.
std::optional<Tree> paper_st(const Case& drawn, Set uncovered, std::size_t wanted, Hops height,
                             const Set& root) {
  Tree tree = seed(root);
  for (std::size_t done = cover(tree, uncovered); done < wanted; done += cover(tree, uncovered)) {
    const std::optional<Tree> more =
        best_expanded_subtree(drawn, uncovered, height == 1 ? 1 : wanted, height, root);
    if (!more) return std::nullopt;
    merge_into(tree, *more, 0);
  }
  return tree;
}
// NOLINTEND(misc-no-recursion)

TEST(St, CostsWhatTheLiteralRecursionDoes) {
  int solved = 0;
  for (std::uint64_t index = 0; index < 70 && !HasFailure(); ++index) {
    SCOPED_TRACE(index);
    const Case drawn =
        random_case(index, 9 + static_cast<Vertex>(index % 4), 5 + static_cast<Vertex>(index % 5));
    const auto kind = static_cast<Hops>(index % 7);
    const HopLimit limit = kind < 4 ? HopLimit(MaxDiameter{3 + kind}) : MaxHeight{0, kind - 2};
    const Weight expected = drawn.best_cost(limit, [&](const Set& root, Hops height) {
      return drawn.cost_from(root, [&](const Set& uncovered) {
        return paper_st(drawn, uncovered, (uncovered.size() + height - 1) / height, height, root);
      });
    });
    solved += expect_cost(drawn, limit, {.algorithm = "st"}, expected) ? 1 : 0;
  }
  EXPECT_GT(solved, 40);
}

}  // namespace
}  // namespace orbweave::shallow::literal
