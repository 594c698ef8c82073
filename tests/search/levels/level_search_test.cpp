#include "search/levels/level_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "orbweave/generate.hpp"
#include "search/levels/level_model.hpp"
#include "tests/support/small_instances.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::search {
namespace {

// A breadth-first tree, with a little height to spare.
class Orchard {
 public:
  Orchard(std::uint64_t seed, Vertex side)
      : instance_(seed % 2 == 0
                      ? generate::grid(side, side, {.seed = seed, .threads = 1})
                      : generate::power_law(side * side, 2, {.seed = seed, .threads = 1})),
        sorted_(rows_by_weight(instance_.graph.csr(), testing::test_budget().context())),
        required_(instance_.graph.vertex_count()) {
    const Graph& graph = instance_.graph;
    std::vector<Vertex> queue{0};
    std::vector<Edge> edges;
    std::vector<bool> seen(graph.vertex_count());
    seen[0] = true;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Vertex v = queue[next];
      required_[v] = seed % 3 == 0 || v % 4 == 0 ? 1 : 0;
      const std::size_t before = queue.size();
      for (const Vertex u : graph.neighbours(v)) {
        if (seen[u]) continue;
        seen[u] = true;
        queue.push_back(u);
        edges.push_back({v, u, graph.edge_weight(u, v).value_or(0)});
      }
      if (queue.size() == before && seed % 3 != 0) unneeded_leaves_.push_back(v);
    }
    tree = hang_from(graph.vertex_count(), edges, std::span(queue).first(1 + seed / 2 % 2));
    height_ =
        std::ranges::max(tree.vertices, {}, &LevelNode::level).level + static_cast<Hops>(seed % 3);
    for (Vertex leaf : unneeded_leaves_) {
      while (required_[leaf] == 0 && tree.vertices[leaf].children == 0) {
        leaf = std::exchange(tree.vertices[leaf].parent, kNoVertex);
        --tree.vertices[leaf].children;
      }
    }
  }

  [[nodiscard]] LevelGraph graph() const {
    return {sorted_.view(instance_.graph.csr().vertex_weights), required_, height_};
  }

  // Counts and edges are right, levels rise within the height, and just what is of use hangs.
  void expect_valid(const LevelTree& found) const {
    std::vector<Vertex> children(required_.size());
    for (const Vertex root : found.roots) ++children[root];
    for (const LevelNode& node : found.vertices) {
      if (node.parent != kNoVertex) ++children[node.parent];
    }
    for (Vertex v = 0; v < children.size(); ++v) {
      const LevelNode& node = found.vertices[v];
      const bool is_root = std::ranges::count(found.roots, v) > 0;
      ASSERT_EQ(node.children, children[v]);
      ASSERT_EQ(node.parent != kNoVertex, !is_root && (required_[v] != 0 || children[v] > 0));
      if (node.parent == kNoVertex) continue;
      ASSERT_EQ(node.edge, instance_.graph.edge_weight(v, node.parent));
      ASSERT_LT(found.vertices[node.parent].level,
                children[v] > 0 ? std::min(node.level, height_) : height_);
    }
  }

  LevelTree tree;

 private:
  Instance instance_;
  graph::OwnedCsr sorted_;
  std::vector<std::uint8_t> required_;
  std::vector<Vertex> unneeded_leaves_;
  Hops height_;
};

TEST(LevelSearch, EachMoveKeepsTheTreeFeasibleAndNoTrajectoryEndsCostlier) {
  std::uint64_t moved_roots = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(120) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Orchard orchard(seed, 5);
    const LevelGraph graph = orchard.graph();
    const std::vector<Vertex> first_roots = orchard.tree.roots;
    const Weight first_cost = encode(graph, orchard.tree).cost;
    // The shortest of these trajectories make one move each.
    for (Steps trajectory = 0; trajectory < 100 && !HasFailure(); ++trajectory) {
      const Weight before = encode(graph, orchard.tree).cost;
      WorkBudget budget = testing::test_budget(100 * seed + trajectory, 26 + trajectory % 4 * 1000);
      anneal(graph, orchard.tree, {.heat = 0.3, .moves_roots = true}, budget);
      orchard.expect_valid(orchard.tree);
      EXPECT_LE(encode(graph, orchard.tree).cost, before);
    }
    const Solution solution = encode(graph, orchard.tree);
    EXPECT_LT(solution.cost, first_cost);
    EXPECT_EQ(encode(graph, decode(graph, solution)).items, solution.items);
    moved_roots += orchard.tree.roots != first_roots;
  }
  EXPECT_GT(moved_roots, 0);
}

class Unproven final : public LevelModel {
 public:
  using LevelModel::LevelModel;
  [[nodiscard]] BoundResult improve_bound(const Solution& /*best*/,
                                          WorkBudget& /*budget*/) override {
    return {};
  }
};

TEST(LevelModel, RegionsAnnealedApartMakeOneCheaperTree) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Orchard orchard(seed, 14);
    const LevelGraph graph = orchard.graph();
    WorkBudget budget = testing::test_budget(seed);
    const Solution start = encode(graph, orchard.tree);
    const Regions regions(graph.rows, 50, budget);
    const Unproven model(graph, false);
    const std::unique_ptr<Sweep> sweep = model.start_sweep(start, regions, budget);
    for (std::size_t region = 0; region < regions.count(); ++region) {
      WorkBudget own = testing::test_budget(seed, 20'000);
      sweep->improve(region, own);
    }
    const Solution merged = sweep->merge(budget);
    orchard.expect_valid(decode(graph, merged));
    EXPECT_LT(merged.cost, start.cost);
  }
}

}  // namespace
}  // namespace orbweave::search
