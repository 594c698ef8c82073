// Each step of the fast greedies against the paper's scan in the same state.
#include "steiner/construct/spider_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "steiner/construct/klein_ravi.hpp"
#include "steiner/construct/spider_rounds.hpp"
#include "tests/support/literal_spiders.hpp"
#include "tests/support/step_checks.hpp"

namespace orbweave::steiner {
namespace {

using testing::kRounding;

class StepChecker final : public SpiderTrace {
 public:
  StepChecker(const Problem& problem, double slack)
      : problem_(problem), slack_(slack), trees_(problem.terminals.size()) {
    for (const Vertex v : problem.terminals) charged_ += problem.graph.vertex_weight(v);
  }

  void on_least_ratio(const Subgraph& forest, Weight ratio) override {
    expect_paid_for(forest);
    ++rounds_;
    // An exact greedy gets no credit for the ratios of earlier steps.
    allowed_ = std::max(slack_ > 0 ? allowed_ : 0, ratio * (1 + slack_));
    // Two trees that have met in an inactive one are one to the paper, and a free step to us.
    if (problem_.demands != nullptr && ratio == 0) return;
    const testing::LiteralSpiders literal(problem_.graph, forest.vertices, forest.edges,
                                          problem_.demands);
    EXPECT_NEAR(ratio, literal.least_ratio(), ratio * kRounding);
  }

  void on_contract(Weight ratio, std::size_t tree_count) override {
    EXPECT_LE(ratio, allowed_);
    EXPECT_GE(tree_count, 2);
    charged_ += ratio * static_cast<double>(tree_count);
    trees_ -= tree_count - 1;
    wide_spiders_ += tree_count > 2 ? 1 : 0;
  }

  // The forest costs no more than its spiders claimed, and they merged what they claimed.
  void expect_paid_for(const Subgraph& forest) const {
    EXPECT_LE(testing::cost_of(problem_.graph, forest), charged_ * (1 + kRounding));
    const std::size_t components = forest.vertices.size() - forest.edges.size();
    EXPECT_TRUE(problem_.demands != nullptr ? components <= trees_ : components == trees_);
  }

  [[nodiscard]] std::size_t wide_spiders() const { return wide_spiders_; }
  [[nodiscard]] std::size_t rounds() const { return rounds_; }

 private:
  const Problem& problem_;
  double slack_;
  std::size_t trees_;
  Weight charged_ = 0;
  Weight allowed_ = 0;
  std::size_t wide_spiders_ = 0;
  std::size_t rounds_ = 0;
};

void check_steps(Construction (*greedy)(const Problem&, SpiderTrace*), double slack,
                 std::uint64_t seeds, Vertex most_vertices) {
  std::size_t wide_spiders = 0;
  testing::for_small_problems(seeds, most_vertices, [&](Problem problem) {
    problem.context.epsilon = slack;
    StepChecker checker(problem, slack);
    const Subgraph built = greedy(problem, &checker).answer;
    checker.expect_paid_for(built);
    EXPECT_EQ(testing::LiteralSpiders(problem.graph, built.vertices, built.edges, problem.demands)
                  .tree_count(),
              problem.demands != nullptr ? 0 : 1);
    wide_spiders += checker.wide_spiders();
  });
  EXPECT_GT(wide_spiders, testing::seed_count(seeds) / 20)
      << "the instances hardly test spiders of three legs";
}

TEST(KleinRavi, EachStepTakesTheLeastRatio) {
  check_steps(klein_ravi, 0, 3000, 14);
  check_steps(klein_ravi, 0, 300, 60);
}

TEST(SpiderRounds, EachRoundStartsAtTheLeastRatioAndStaysWithinEpsilon) {
  for (const double epsilon : {0.001, 0.1, 3.0}) {
    check_steps(spider_rounds, epsilon, 1000, 14);
    check_steps(spider_rounds, epsilon, 100, 60);
  }
}

TEST(SpiderRounds, PairManyTreesInARoundThoughTheNearestTurnsInactive) {
  // A comb with a free spine, all of which lies in the cell of the shortest tooth.
  constexpr Vertex kTeeth = 160;
  std::vector<Edge> edges;
  std::vector<Vertex> tips;
  for (Vertex tip = 0; tip < kTeeth; ++tip) {
    edges.push_back({tip, kTeeth + tip, 1000 + tip / 8.0});
    if (tip > 0) edges.push_back({kTeeth + tip - 1, kTeeth + tip, 0});
    tips.push_back(tip);
  }
  const Graph graph = Graph::from_edges(2 * kTeeth, edges);
  const ProperFunction even{tips, [] {
                              return
                                  [sizes = std::vector(kTeeth, 1)](auto into, auto from) mutable {
                                    return (sizes[into] += sizes[from]) % 2 != 0;
                                  };
                            }};
  const Options options;
  runtime::RootContext context(options);
  context.epsilon = 0.1;
  const Problem problem{graph, tips, context, &even};
  StepChecker checker(problem, 0.1);
  checker.expect_paid_for(spider_rounds(problem, &checker).answer);
  EXPECT_LT(checker.rounds(), kTeeth / 4);
}

}  // namespace
}  // namespace orbweave::steiner
