#include "spanning/construct/treestar.hpp"

#include <map>

#include "kernels/disjoint_sets.hpp"
#include "orbweave/generate.hpp"
#include "orbweave/spanning.hpp"
#include "spanning/construct/star_forest.hpp"
#include "tests/spanning/support.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::spanning {
namespace {

// The paper's Mrc-Treestar and Msti.
class LiteralForest {
 public:
  explicit LiteralForest(const Graph& graph)
      : graph_(graph),
        trees_(graph.vertex_count()),
        degrees_(graph.vertex_count()),
        paid_(graph.vertex_count()) {}

  Weight least_ratio() {
    Weight least = kInfinity;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      std::map<Vertex, Weight> to_tree;
      for (const Vertex u : graph_.neighbours(v)) {
        if (trees_.find(u) == trees_.find(v)) continue;
        Weight& cost = to_tree.try_emplace(trees_.find(u), kInfinity).first->second;
        cost = std::min(cost, leg(v, u));
      }
      std::vector<Weight> costs;
      costs.reserve(to_tree.size());
      for (const auto& [tree, cost] : to_tree) costs.push_back(cost);
      least = std::min(least, least_share(price(v), costs, 1));
    }
    return least;
  }

  // Returns the treestar's ratio.
  Weight contract(const Treestar& star, std::span<const Spoke> spokes) {
    const Vertex centre = star.holder_is_centre ? star.holder : spokes[0].end;
    Weight cost = price(centre);
    paid_[centre] = true;
    for (const Spoke& spoke : spokes) {
      const Vertex end = star.holder_is_centre ? spoke.end : star.holder;
      EXPECT_EQ(spoke.weight, graph_.edge_weight(centre, end));
      EXPECT_NE(trees_.find(centre), trees_.find(end));
      cost += leg(centre, end);
      trees_.unite(centre, end);
      ++degrees_[centre];
      if (++degrees_[end] > 1) paid_[end] = true;
    }
    return cost / static_cast<double>(spokes.size() + 1);
  }

 private:
  [[nodiscard]] Weight price(Vertex v) const { return paid_[v] ? 0 : graph_.vertex_weight(v); }
  [[nodiscard]] Weight leg(Vertex v, Vertex u) const {
    return graph_.edge_weight(v, u).value() + (degrees_[u] > 0 ? price(u) : 0);
  }

  const Graph& graph_;
  kernels::DisjointSets trees_;
  std::vector<int> degrees_;
  std::vector<bool> paid_;
};

TEST(Treestar, EachStepTakesTheLiteralLeastRatio) {
  for_small_problems(1200, 16, {}, [](const Problem& problem, const Graph& graph) {
    LiteralForest literal(graph);
    std::size_t edges = 0;
    const TreestarTrace trace{.on_treestar = [&](const Treestar& star, auto spokes) {
      const Weight least = literal.least_ratio();
      EXPECT_NEAR(star.ratio, least, least * 1e-12);
      EXPECT_NEAR(literal.contract(star, spokes), least, least * 1e-12);
      edges += spokes.size();
    }};
    (void)treestar(problem, &trace);
    EXPECT_EQ(edges + 1, graph.vertex_count());
  });
}

// The literal greedy would take too long here, so each holder is scanned again with no index.
TEST(Treestar, AmongManyPointsItsRangeQueriesMissNothing) {
  for_point_problems(20, 90, [](const Problem& problem) {
    std::vector<Point> points(problem.vertex_count());
    for (Vertex v = 0; v < problem.vertex_count(); ++v) points[v] = problem.plane()->point(v);
    const Graph graph = testing::complete_graph({points, problem.weights, problem.plane()->rule()});
    const Problem complete{{GraphRows{graph}}, problem.weights, problem.context};
    const GraphRows rows{graph};
    StarForest<GraphRows> forest(complete, rows);
    StarScan scan;
    std::vector<Vertex> paid;
    const TreestarTrace trace{.on_treestar = [&](const Treestar& star, auto spokes) {
      Weight least = kInfinity;
      for (Vertex v = 0; v < graph.vertex_count(); ++v)
        least = std::min(least, forest.best_treestar(v, scan).ratio);
      EXPECT_NEAR(star.ratio, least, least * 1e-12);
      forest.contract(star, spokes, paid);
    }};
    (void)treestar(problem, &trace);
  });
}

TEST(TreestarRounds, EachRoundStartsAtTheLeastRatioAndStaysWithinEpsilon) {
  for (const double epsilon : {0.1, 1.0}) {
    for_small_problems(
        800, 16, {.epsilon = epsilon}, [=](const Problem& problem, const Graph& graph) {
          LiteralForest literal(graph);
          Weight highest = 0;
          const auto on_round = [&](Weight least) {
            EXPECT_NEAR(least, literal.least_ratio(), least * 1e-12);
            highest = std::max(highest, least);
          };
          const auto on_treestar = [&](const Treestar& star, std::span<const Spoke> spokes) {
            EXPECT_LE(literal.contract(star, spokes), (1 + epsilon) * highest);
          };
          const TreestarTrace trace{on_round, on_treestar};
          (void)treestar_rounds(problem, &trace);
          EXPECT_EQ(literal.least_ratio(), kInfinity);
        });
  }
}

// Two stars that are paid in one round lower one vertex. In one order that leaves a stale entry,
// and so an empty round, which must not change how the ties of the grid are broken later.
TEST(TreestarRounds, AnEmptyRoundChangesNoLaterBid) {
  constexpr Vertex kStars = 10'000;
  std::vector<Weight> weights;
  std::vector<Edge> edges;
  for (Vertex centre = 0; centre < 3 * kStars; centre += 3) {
    weights.insert(weights.end(), {1, 1e7, 1e7});
    edges.insert(edges.end(), {{centre, centre + 1, 1}, {centre, centre + 2, 1}});
    if (centre > 0) edges.push_back({centre - 3, centre, 10});
  }
  const Vertex lowered = 3 * kStars;
  edges.insert(edges.end(),
               {{lowered / 2 - 600, lowered, 2000}, {lowered / 2 + 600, lowered, 200}});
  weights.push_back(1e7);
  const Vertex grid = lowered + 1;
  edges.push_back({0, grid, 1e5});
  for (const Edge& edge : edges_of(generate::grid(20, 20).graph)) {
    edges.push_back({grid + edge.u, grid + edge.v, 1e5});
  }
  weights.resize(grid + 400, 1e5);

  const Graph graph = Graph::from_edges(grid + 400, edges, weights, 1);
  Options options{.algorithm = "treestar-rounds", .preset = Preset::kPlain, .threads = 1};
  const Result serial = spanning_tree(graph, options);
  options.threads = 2;
  for (int run = 0; run < 10; ++run)
    ASSERT_TRUE(spanning_tree(graph, options).edges == serial.edges);
}

}  // namespace
}  // namespace orbweave::spanning
