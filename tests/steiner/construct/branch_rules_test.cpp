// Each step of Guha and Khuller's Algorithms I and II against the paper's in the same state.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernels/random.hpp"
#include "orbweave/generate.hpp"
#include "steiner/construct/bramble_rule.hpp"
#include "steiner/construct/branch_rule.hpp"
#include "steiner/construct/branch_spider.hpp"
#include "steiner/construct/contracted_graph.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/literal_branches.hpp"
#include "tests/support/small_instances.hpp"
#include "tests/support/step_checks.hpp"

namespace orbweave::steiner {
namespace {

using testing::kRounding;

// A random tree with terminals for leaves, and a few more edges. Its stems are cheap, so that
// spiders with forks (key vertices that are no terminals) often win, which they seldom do in other
// small graphs.
Instance bushy_instance(std::uint64_t seed) {
  kernels::Random random(seed);
  const auto below = [&](Vertex bound) { return static_cast<Vertex>(random.below(bound)); };
  const Vertex inner = 3 + below(4);
  const Vertex size = inner + 5 + below(4);
  std::vector<Edge> edges;
  std::vector<Weight> weights(size);
  Instance instance;
  for (Vertex v = 0; v < size; ++v) {
    if (v < inner) {
      weights[v] = below(8);
      if (v > 0) edges.push_back({below(v), v, 1.0 * below(4)});
    } else {
      instance.terminals.push_back(v);
      edges.push_back({below(inner), v, 10.0 + below(3)});
      if (below(3) == 0) edges.push_back({below(v), v, 15.0 + below(15)});
    }
  }
  instance.graph = Graph::from_edges(size, edges, weights, 1);
  return instance;
}

// An instance, with the state that a greedy has reached in it.
struct Greedy {
  explicit Greedy(std::uint64_t seed)
      : Greedy(seed % 2 == 0 ? testing::small_instance(seed, 9) : bushy_instance(seed)) {}
  explicit Greedy(Instance given) : instance(std::move(given)) {
    for (const Vertex v : instance.terminals) terminal_weight += instance.graph.vertex_weight(v);
  }

  [[nodiscard]] testing::LiteralBranches literal() const {
    return {instance.graph, graph.roots(), graph.forest().edges};
  }

  // What the best tree pays besides the terminals.
  [[nodiscard]] Weight optimum() const {
    const ContractedGraph start(problem);
    return testing::optimal_steiner_cost(graph_of(start.unpaid_graph()), instance.terminals);
  }

  // The spider must join the trees that it claims, for no more than it claims, with no cycle.
  void contract(const BranchSpider& spider, const BranchTable& table) {
    std::uint32_t trees = 0;
    for (const Branch& branch : spider.branches) trees += branch.tips.size;
    const Weight charged = graph.paid() + spider.ratio * trees;
    graph.contract(spider, table);
    EXPECT_LE(graph.tree_count(), table.tree_count() - (trees - 1));
    EXPECT_LE(graph.paid(), charged * (1 + kRounding));

    const Subgraph forest = graph.forest();
    EXPECT_EQ(forest.edges.size() + graph.tree_count(), forest.vertices.size());
    Weight cost = 0;
    for (const Vertex v : forest.vertices) cost += instance.graph.vertex_weight(v);
    for (const Edge& edge : forest.edges) cost += edge.weight;
    EXPECT_NEAR(cost, terminal_weight + graph.paid(), cost * kRounding);
  }

  Instance instance;
  Weight terminal_weight = 0;
  Options options;
  kernels::Team team;
  runtime::RootContext context{options};
  Problem problem{instance.graph, instance.terminals, context};
  ContractedGraph graph{problem};
};

void expect_ratio(const BranchSpider& spider, Weight literal) {
  if (std::isinf(literal)) {
    EXPECT_EQ(spider.centre, kNoVertex);
  } else {
    EXPECT_NEAR(spider.ratio, literal, literal * kRounding);
  }
}

TEST(BranchRule, EachStepTakesTheLeastRatio) {
  std::uint64_t matchings_won = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(500) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Greedy greedy(seed);
    const Weight optimum = greedy.optimum();
    while (greedy.graph.tree_count() > 1) {
      const BranchTable table = measure_useful_branches(greedy.graph);
      const CentreSearch search(table, greedy.team, greedy.context.monitor);
      const std::uint32_t least_trees = std::min(3U, table.tree_count());
      const BranchSpider best = best_branch_spider(search, least_trees);
      const testing::LiteralBranches literal = greedy.literal();
      expect_ratio(best, std::min(literal.least_ratio(least_trees, 0),
                                  literal.least_ratio_in_edges(least_trees, 0)));
      EXPECT_LE(branch_bound(best, table.tree_count()), optimum);
      matchings_won += best.ratio < 0.999 * best_plain_spider(search, least_trees).ratio ? 1U : 0U;
      greedy.contract(best, table);
    }
    EXPECT_TRUE(branch_spider(greedy.problem).answer.edges == greedy.graph.forest().edges);
  }
  EXPECT_GT(matchings_won, testing::seed_count(25));
}

TEST(BrambleRule, StepThreeTakesTheLeastRatioUnderEachLimitOnBrambles) {
  std::array<int, 3> won_with{};  // How often one bramble more has lowered the ratio.
  for (std::uint64_t seed = 0; seed < 400 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Greedy greedy(seed);
    const BranchTable table = greedy.graph.measure(3);
    const CentreSearch search(table, greedy.team, greedy.context.monitor);
    const testing::LiteralBranches literal = greedy.literal();
    BranchSpider best;
    for (std::uint32_t brambles = 0; brambles < won_with.size(); ++brambles) {
      const Weight before = best.ratio;
      best = best_bramble_spider(search, brambles, kernels::kInfinity);
      expect_ratio(best, literal.least_ratio(4, brambles));
      won_with.at(brambles) += best.ratio < 0.999 * before ? 1 : 0;
    }
    if (table.tree_count() < 4) continue;
    EXPECT_EQ(best_bramble_spider(search, 2, best.ratio * 0.999).centre, kNoVertex);
    // With so few trees two brambles are no limit, and the optimum falls apart into such spiders.
    EXPECT_LE(best.ratio * table.tree_count(), greedy.optimum() * (1 + kRounding));
    greedy.contract(best, table);
  }
  EXPECT_GT(std::ranges::min(won_with), 0);
}

TEST(BrambleRule, WithNoBramblesAgreesWithTheMatchingOnMoreTreesThanBruteForceTakes) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Greedy greedy(
        generate::power_law(60, 1 + seed % 2, {.terminals = 16, .seed = seed, .threads = 1}));
    while (greedy.graph.tree_count() >= 4) {
      const BranchTable table = greedy.graph.measure(3);
      const CentreSearch search(table, greedy.team, greedy.context.monitor);
      const BranchSpider matched = best_branch_spider(search, 4);
      ASSERT_EQ(best_bramble_spider(search, 0, kernels::kInfinity).ratio, matched.ratio);
      greedy.contract(matched, table);
    }
  }
}

TEST(BrambleRule, EachBrambleOverTheLimitLosesOneTip) {
  // The factor rests on this. A hub of weight 120 has four forks, each on a stem of 60 and with
  // three terminals on edges of 100.
  constexpr Vertex kHub = 16;
  std::vector<Edge> edges;
  std::vector<Vertex> terminals;
  for (Vertex v = 0; v < kHub; ++v) {
    edges.push_back(v < 12 ? Edge{v, 12 + v / 3, 100} : Edge{v, kHub, 60});
    if (v < 12) terminals.push_back(v);
  }
  std::vector<Weight> weights(kHub + 1);
  weights[kHub] = 120;
  Greedy greedy({Graph::from_edges(kHub + 1, edges, weights), terminals});
  const BranchTable table = greedy.graph.measure(3);
  const CentreSearch search(table, greedy.team, greedy.context.monitor);
  for (std::uint32_t brambles = 2; brambles <= 4; ++brambles) {
    const double tips = 8 + brambles;
    EXPECT_EQ(best_bramble_spider(search, brambles, kernels::kInfinity).ratio,
              (120 + 4 * 60 + 100 * tips) / tips);
  }
}

TEST(BrambleRule, EachStepIsThePapersAndPaysForItsProgress) {
  std::array<int, 4> times_taken{};
  for (std::uint64_t seed = 0; seed < 2000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Greedy greedy(seed);
    kernels::Random random(seed);
    const auto threshold = static_cast<std::uint32_t>(2 + random.below(5));
    if (greedy.graph.tree_count() <= threshold) continue;
    const Weight optimum = greedy.optimum();
    const Weight guess = optimum * 1.5 * random.fraction();
    const double factor = 1.35 * (threshold + 1) / (threshold - 1);

    while (greedy.graph.tree_count() > threshold) {
      const BranchTable table = greedy.graph.measure(3);
      const CentreSearch search(table, greedy.team, greedy.context.monitor);
      const BranchSpider chosen = BrambleRule(search, threshold).choose(guess);
      // Rounding may break a tie between brambles either way, and so change step 4.
      if (greedy.instance.graph.has_integer_weights()) {
        const auto [step, ratio] = greedy.literal().step_five(threshold, guess);
        expect_ratio(chosen, ratio);
        ++times_taken.at(step - 1);
      }
      const Weight paid = greedy.graph.paid();
      greedy.contract(chosen, table);
      const double progress = std::log(1.0 * table.tree_count() / greedy.graph.tree_count());
      EXPECT_LE(greedy.graph.paid() - paid, factor * std::max(optimum, guess) * progress);
    }
  }
  for (const int times : times_taken) EXPECT_GT(times, 0);
}

}  // namespace
}  // namespace orbweave::steiner
