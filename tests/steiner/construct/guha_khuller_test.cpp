// Each iteration of the fast greedy against the paper's, worked out from all the distances.
#include "steiner/construct/guha_khuller.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "orbweave/steiner.hpp"
#include "tests/support/literal_spiders.hpp"
#include "tests/support/step_checks.hpp"

namespace orbweave::steiner {
namespace {

using testing::kRounding;
using testing::LiteralSpiders;
using Step = GuhaKhullerStep;

struct NearestForest {
  std::size_t count = 0;
  Weight cost = 0;
  bool has_ties = false;  // Then the paper allows other forests too.
  std::size_t sure_trees = 0;
  std::size_t possible_trees = 0;
};

NearestForest literal_nearest_forest(const LiteralSpiders& trees, Weight threshold) {
  NearestForest forest;
  std::set<std::pair<std::size_t, std::size_t>> distinct;
  for (std::size_t tree = 0; tree < trees.tree_count(); ++tree) {
    std::multimap<Weight, std::size_t> others;
    for (std::size_t other = 0; other < trees.tree_count(); ++other) {
      if (other != tree) others.emplace(trees.distance(tree, other), other);
    }
    const auto [cost, nearest] = *others.begin();
    if (cost > threshold * (1 + kRounding)) continue;
    const bool sure = cost <= threshold * (1 - kRounding);
    ++forest.possible_trees;
    forest.sure_trees += sure ? 1 : 0;
    forest.has_ties |=
        !sure || std::next(others.begin()) != others.upper_bound(cost * (1 + kRounding));
    if (distinct.emplace(std::min(tree, nearest), std::max(tree, nearest)).second)
      forest.cost += cost;
  }
  forest.count = distinct.size();
  return forest;
}

class IterationChecker {
 public:
  explicit IterationChecker(const Problem& problem) : problem_(problem) {}

  void check(const Subgraph& forest, const Step& step) {
    const LiteralSpiders trees(problem_.graph, forest.vertices, forest.edges, problem_.demands);
    expect_fair_price(forest, step.tree_count);
    price_ = 0;
    // Two trees that have met in an inactive one are one to the paper, and a free step to us.
    if (problem_.demands != nullptr && step.path == 0) return;
    ASSERT_EQ(step.tree_count, trees.tree_count());

    const Weight best = trees.least_ratio();
    const Weight wide = trees.least_ratio(3);
    EXPECT_NEAR(std::min(step.path / 2, step.wide_ratio), best, best * kRounding);
    const Weight half_threshold = std::min(4 * best / 3, wide);
    EXPECT_NEAR(std::min(2 * step.path / 3, step.wide_ratio), half_threshold, best * kRounding);

    const auto count = static_cast<double>(step.tree_count);
    std::array<Weight, 3> prices{};
    prices[Step::kWideSpider] = 1.5 * count * wide;
    if (step.wide_ratio <= step.path / 2) {
      EXPECT_EQ(step.choice, Step::kWideSpider);
    } else {
      expect_nearest_forest(step, literal_nearest_forest(trees, 2 * half_threshold));
      prices[Step::kPath] = 2 * count * best;
      prices[Step::kNearestPaths] =
          step.nearest_cost / -std::log(1 - static_cast<double>(step.nearest_count) / count);
      EXPECT_LE(prices[step.choice], std::ranges::min(prices) * (1 + kRounding));
    }
    price_ = prices[step.choice];
  }

  // The paper's Lemmas 4.2 and 4.4: an iteration costs at most its price times the fall in
  // ln(trees).
  void expect_fair_price(const Subgraph& forest, std::size_t tree_count) {
    const Weight cost = testing::cost_of(problem_.graph, forest);
    if (trees_ > 0) {
      EXPECT_LT(tree_count, trees_);
      const double fall = std::log(static_cast<double>(trees_) / static_cast<double>(tree_count));
      EXPECT_LE(cost, (cost_ + price_ * fall) * (1 + kRounding));
    }
    cost_ = cost;
    trees_ = tree_count;
  }

 private:
  static void expect_nearest_forest(const Step& step, const NearestForest& literal) {
    EXPECT_GE(2 * step.nearest_count, literal.sure_trees);
    EXPECT_LT(step.nearest_count, literal.possible_trees);
    if (literal.has_ties) return;
    EXPECT_EQ(step.nearest_count, literal.count);
    EXPECT_NEAR(step.nearest_cost, literal.cost, literal.cost * kRounding);
  }

  const Problem& problem_;
  Weight cost_ = 0;
  Weight price_ = 0;
  std::size_t trees_ = 0;
};

TEST(GuhaKhuller, EachIterationIsThePapers) {
  std::array<std::uint64_t, 3> choices{};
  std::uint64_t wide_over_path = 0;
  const auto check = [&](const Problem& problem) {
    IterationChecker checker(problem);
    const Construction built = guha_khuller(problem, [&](const Subgraph& forest, const Step& step) {
      checker.check(forest, step);
      ++choices[step.choice];
      wide_over_path +=
          step.choice == Step::kWideSpider && step.wide_ratio > step.path / 2 ? 1U : 0U;
    });
    checker.expect_fair_price(built.answer, 1);
  };
  testing::for_small_problems(3000, 14, check);
  testing::for_small_problems(500, 60, check);
  EXPECT_GT(std::ranges::min(choices), testing::seed_count(100))
      << "the instances hardly test one of the choices";
  EXPECT_GT(wide_over_path, testing::seed_count(100));
}

TEST(GuhaKhuller, SeesASpiderWhoseLegArrivesWhileItsCentreRefillsAGap) {
  // Once the spider at 6 is contracted, the one at 7 is the best. The clique widens the buckets.
  std::vector<Edge> edges{{0, 6, 0},  {1, 6, 0},  {2, 6, 0},  {3, 6, 0},  {6, 7, 0}, {2, 7, 51},
                          {3, 7, 52}, {4, 7, 26}, {5, 7, 26}, {4, 6, 75}, {5, 6, 75}};
  for (Vertex u = 8; u < 14; ++u) {
    for (Vertex v = 8; v < u; ++v) edges.push_back({u, v, 100'000});
  }
  std::vector<Weight> weights(14);
  weights[6] = 104;
  weights[7] = 50;
  const std::vector<Vertex> terminals{0, 1, 2, 3, 4, 5};
  EXPECT_EQ(steiner_tree(Graph::from_edges(14, edges, weights), terminals,
                         {.algorithm = "guha-khuller", .preset = Preset::kPlain})
                .cost,
            206);
}

}  // namespace
}  // namespace orbweave::steiner
