#include "steiner/construct/unit_stars.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernels/disjoint_sets.hpp"
#include "kernels/random.hpp"
#include "orbweave/steiner.hpp"
#include "tests/support/brute_force.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::steiner {
namespace {

Result solve(const Instance& instance, const char* algorithm) {
  Result result = steiner_tree(instance.graph, instance.terminals,
                               {.algorithm = algorithm, .preset = Preset::kPlain, .threads = 1});
  EXPECT_EQ(verify_steiner_tree(instance.graph, instance.terminals, result).fault, "");
  return result;
}

Stars stars_of(const Instance& instance, bool may_stop_early) {
  const Options options;
  runtime::RootContext context(options);
  return merge_stars({instance.graph, instance.terminals, context}, may_stop_early);
}

// The paper's first step, with every star counted afresh.
class LiteralStars {
 public:
  explicit LiteralStars(const Instance& instance)
      : graph_(instance.graph), required_(graph_.vertex_count()), sets_(graph_.vertex_count()) {
    for (const Vertex terminal : instance.terminals) require(terminal);
  }

  [[nodiscard]] std::size_t components() const { return components_; }

  void require(Vertex v) {
    required_[v] = 1;
    ++components_;
    for (const Vertex u : graph_.neighbours(v)) {
      if (required_[u] != 0 && sets_.unite(u, v)) --components_;
    }
  }

  std::size_t size(Vertex centre) {
    if (required_[centre] != 0) return 0;
    adjacent_.clear();
    for (const Vertex u : graph_.neighbours(centre)) {
      if (required_[u] != 0 && std::count(adjacent_.begin(), adjacent_.end(), sets_.find(u)) == 0) {
        adjacent_.push_back(sets_.find(u));
      }
    }
    return adjacent_.size();
  }

  std::size_t largest() {
    std::size_t most = 0;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) most = std::max(most, size(v));
    return most;
  }

 private:
  const Graph& graph_;
  std::vector<char> required_;
  kernels::DisjointSets sets_;
  std::size_t components_ = 0;
  std::vector<Vertex> adjacent_;
};

Instance with_uniform_weights(Instance instance, Weight edge, Weight non_terminal) {
  const Graph& graph = instance.graph;
  std::vector<Edge> edges;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) edges.push_back({u, v, edge});
  }
  std::vector<Weight> weights(graph.vertex_count(), non_terminal);
  for (const Vertex v : instance.terminals) weights[v] = v % 3;
  instance.graph = Graph::from_edges(graph.vertex_count(), edges, weights, 1);
  return instance;
}

// As many non-terminals of weight 1 as terminals, each adjacent to two in a ring and one at random.
Instance ring_of_triples(Vertex terminals, std::uint64_t seed) {
  kernels::Random random(seed);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < terminals; ++v) {
    for (const Vertex u : {v, (v + 1) % terminals, static_cast<Vertex>(random.below(terminals))}) {
      edges.push_back({u, terminals + v, 0});
    }
  }
  std::vector<Weight> weights(terminals, 0);
  weights.resize(2 * weights.size(), 1);
  Instance instance{Graph::from_edges(2 * terminals, edges, weights, 1),
                    std::vector<Vertex>(terminals)};
  std::iota(instance.terminals.begin(), instance.terminals.end(), Vertex{0});
  return instance;
}

TEST(UnitStars, EachStarIsALargestOneUntilNoneIsLeft) {
  std::size_t steps = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const Instance instance = testing::small_instance(seed, 60);
    LiteralStars literal(instance);
    for (const Vertex centre : stars_of(instance, false).centres) {
      ASSERT_EQ(literal.size(centre), std::max<std::size_t>(literal.largest(), 2)) << seed;
      literal.require(centre);
      ++steps;
    }
    ASSERT_LT(literal.largest(), 2U) << seed;
  }
  EXPECT_GT(steps, 3000U);
}

TEST(UnitStars, CountOfNonTerminalsObeysTheProof) {
  for (std::uint64_t seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = with_uniform_weights(testing::small_instance(seed, 13), 0, 1);
    Weight optimum = testing::optimal_steiner_cost(instance.graph, instance.terminals);
    for (const Vertex v : instance.terminals) optimum -= instance.graph.vertex_weight(v);

    const Stars stars = stars_of(instance, false);
    LiteralStars literal(instance);
    for (const Vertex centre : stars.centres) literal.require(centre);
    const Result result = solve(instance, "unit-stars-b");
    const auto used = static_cast<Weight>(result.vertices.size() - instance.terminals.size());
    EXPECT_LE(stars.least_non_terminals, optimum);
    EXPECT_LT(used, static_cast<Weight>(stars.centres.size() + literal.components()) + 2 * optimum);
    EXPECT_LE(used, result.guarantee.value() * optimum);
  }
}

TEST(UnitStars, SmallUniformInstancesEarnTheFactorOfB) {
  for (std::uint64_t seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance =
        with_uniform_weights(testing::small_instance(seed, 12), static_cast<Weight>(seed % 3),
                             static_cast<Weight>(seed % 4));
    std::size_t degree = 1;
    for (Vertex v = 0; v < instance.graph.vertex_count(); ++v) {
      degree = std::max(degree, instance.graph.neighbours(v).size());
    }
    const Weight optimum = testing::optimal_steiner_cost(instance.graph, instance.terminals);
    const Result b = solve(instance, "unit-stars-b");
    ASSERT_EQ(b.guarantee, std::log(degree) + 5);
    EXPECT_LE(b.cost, *b.guarantee * optimum);
    EXPECT_LE(b.lower_bound, optimum);
    const Result a = solve(instance, "unit-stars-a");
    EXPECT_EQ(a.guarantee, b.guarantee);
    EXPECT_EQ(a.edges, b.edges);
  }
}

TEST(UnitStars, UnevenWeightsEarnNoFactor) {
  // The star at 1 is taken, whatever it costs, though the path through 3 and 4 is cheap.
  for (const bool heavy_edge : {false, true}) {
    const std::vector<Edge> edges{
        {0, 1, heavy_edge ? 1000.0 : 1}, {1, 2, 1}, {0, 3, 1}, {3, 4, 1}, {2, 4, 1}};
    const std::vector<Weight> weights{1, heavy_edge ? 1 : 1000.0, 1, 1, 1};
    for (const char* algorithm : {"unit-stars-a", "unit-stars-b"}) {
      const Result result = solve({Graph::from_edges(5, edges, weights), {0, 2}}, algorithm);
      EXPECT_EQ(result.cost, 1004);
      EXPECT_EQ(result.guarantee, std::nullopt);
    }
  }
}

TEST(UnitStars, AStopsWhereThePapersRuleFirstHolds) {
  for (const Vertex terminals : {900U, 1500U, 4000U}) {
    const Instance instance = ring_of_triples(terminals, terminals);
    const double log_k = std::log(terminals);
    LiteralStars literal(instance);
    std::vector<Vertex> expected;
    const std::vector<Vertex> all = stars_of(instance, false).centres;
    for (const Vertex centre : all) {
      const auto iterations = static_cast<double>(expected.size());
      if (static_cast<double>(literal.components()) < iterations / (log_k - 5) + std::exp(5)) break;
      literal.require(centre);
      expected.push_back(centre);
    }
    EXPECT_LT(expected.size(), all.size());
    EXPECT_EQ(stars_of(instance, true).centres, expected);

    const Result result = solve(instance, "unit-stars-a");
    EXPECT_EQ(result.guarantee, log_k);
    EXPECT_LE(result.cost, log_k * result.lower_bound);
  }
}

TEST(UnitStars, AIsBUntilTheOptimumIsProvenLarge) {
  const Instance instance = ring_of_triples(250, 1);  // ln k > 5, but 250 < 2 e^5.
  EXPECT_EQ(stars_of(instance, true).centres, stars_of(instance, false).centres);
  EXPECT_EQ(solve(instance, "unit-stars-a").guarantee, solve(instance, "unit-stars-b").guarantee);
}

}  // namespace
}  // namespace orbweave::steiner
