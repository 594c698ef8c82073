#include "search/levels/level_search.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "kernels/simulation.hpp"
#include "orbweave/generate.hpp"
#include "search/levels/proposals.hpp"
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
    tree = hang_from(kernels::kOneThread, graph.vertex_count(), edges,
                     std::span(queue).first(1 + seed / 2 % 2));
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

  Hops lift_height() { return height_ = 1 << 30; }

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
    const Weight first_cost = encode(kernels::kOneThread, graph, orchard.tree).cost;
    // The shortest of these trajectories make one move each.
    for (Steps trajectory = 0; trajectory < 100 && !HasFailure(); ++trajectory) {
      const Weight before = encode(kernels::kOneThread, graph, orchard.tree).cost;
      WorkBudget budget = testing::test_budget(100 * seed + trajectory, 26 + trajectory % 4 * 1000);
      anneal(graph, orchard.tree, {.heat = 0.3, .moves_roots = true}, budget);
      orchard.expect_valid(orchard.tree);
      EXPECT_LE(encode(kernels::kOneThread, graph, orchard.tree).cost, before);
    }
    const Solution solution = encode(kernels::kOneThread, graph, orchard.tree);
    EXPECT_LT(solution.cost, first_cost);
    EXPECT_EQ(encode(kernels::kOneThread, graph, decode(graph, solution)).items, solution.items);
    moved_roots += orchard.tree.roots != first_roots;
  }
  EXPECT_GT(moved_roots, 0);
}

// Returns the last tree. With no heat, each move that is committed gains what it did alone, so no
// pass ends costlier.
Solution descend_in_batches(std::uint64_t seed, const kernels::Team& team) {
  Orchard orchard(seed, 40);
  LevelGraph graph = orchard.graph();
  if (seed % 3 == 0 && orchard.tree.roots.size() == 1) {
    graph.height = orchard.lift_height();
    graph.is_spanning = true;
  }
  const Options options;
  const runtime::RootContext context(options, team);
  const Weight first_cost = encode(kernels::kOneThread, graph, orchard.tree).cost;
  Solution last{.cost = first_cost};
  for (Steps trajectory = 0; trajectory < 3 && !::testing::Test::HasFailure(); ++trajectory) {
    // The last makes several passes, and so draws levels of each kind.
    WorkBudget budget = WorkBudget::for_team(context, kernels::Random(trajectory),
                                             trajectory < 2 ? 40'000 : 150'000);
    anneal_in_batches(graph, orchard.tree, {.heat = 0, .moves_roots = !graph.is_spanning}, budget);
    orchard.expect_valid(orchard.tree);
    const Weight before = last.cost;
    last = encode(team, graph, orchard.tree);
    EXPECT_LE(last.cost, before);
  }
  EXPECT_TRUE(!last.items.empty() && is_level_tree(graph, last));
  EXPECT_LT(last.cost, first_cost);
  return last;
}

TEST(ConcurrentLevelSearch, BatchesKeepTheTreeFeasibleAndAgreeOnAnyTeam) {
  for (const std::uint64_t seed : {0U, 1U, 2U, 3U, 7U, 9U}) {
    SCOPED_TRACE(seed);
    const Solution alone = descend_in_batches(seed, kernels::kOneThread);
    kernels::Team::run(2 + seed % 2, nullptr, [&](const kernels::Team& team) {
      EXPECT_EQ(descend_in_batches(seed, team).items, alone.items);
    });
    kernels::Simulation simulation(64);
    EXPECT_EQ(descend_in_batches(seed, kernels::Team(simulation)).items, alone.items);
  }
}

// The estimates and the levels are written in blocks, and a small tree is only one.
TEST(ConcurrentLevelSearch, BatchesOnATreeOfSeveralBlocksAgreeOnAnyTeam) {
  for (const bool is_spanning : {true, false}) {
    const auto anneal_on = [&](const kernels::Team& team) {
      Orchard orchard(/*seed=*/0, 190);
      LevelGraph graph = orchard.graph();
      graph.is_spanning = is_spanning;
      if (is_spanning) graph.height = orchard.lift_height();
      const Weight before = encode(team, graph, orchard.tree).cost;
      const Options options;
      const runtime::RootContext context(options, team);
      WorkBudget budget = WorkBudget::for_team(context, kernels::Random(0), 2'000'000);
      anneal_in_batches(graph, orchard.tree, {.heat = 0}, budget);
      orchard.expect_valid(orchard.tree);
      const Solution after = encode(team, graph, orchard.tree);
      EXPECT_LT(after.cost, before);
      return after.items;
    };
    const std::vector<Vertex> alone = anneal_on(kernels::kOneThread);
    kernels::Team::run(3, nullptr,
                       [&](const kernels::Team& team) { EXPECT_TRUE(anneal_on(team) == alone); });
  }
}

TEST(LevelSearch, HotBatchesKeepTheTreeFeasible) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(60) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Orchard orchard(seed, 9);
    LevelGraph graph = orchard.graph();
    graph.is_spanning = seed % 3 == 0 && orchard.tree.roots.size() == 1;
    if (graph.is_spanning) graph.height = orchard.lift_height();
    for (Steps trajectory = 0; trajectory < 20 && !HasFailure(); ++trajectory) {
      WorkBudget budget =
          testing::test_budget(100 * seed + trajectory, 3000 + trajectory % 2 * 9000);
      anneal_in_batches(graph, orchard.tree, {.heat = 2, .moves_roots = !graph.is_spanning},
                        budget);
      orchard.expect_valid(orchard.tree);
    }
  }
}

// The root 0 has the inner child 1, whose children are the leaves 2, 3 and 4.
class ProposalsTest : public ::testing::Test {
 protected:
  ProposalsTest() {
    tree[0] = {.children = 2, .is_root = true};
    tree[1] = {.parent = 0, .level = 1, .children = 3};
    tree[2].parent = tree[3].parent = tree[4].parent = 1;
  }

  void propose_parent(Vertex leaf, Vertex parent, Weight change = -1) {
    kernels::VertexMap<LevelNode> edited;
    edited.find_or_insert(leaf, tree[leaf]).parent = parent;
    --edited.find_or_insert(1, tree[1]).children;
    LevelNode& node = edited.find_or_insert(parent, tree[parent]);
    if (node.children++ == 0) node.level = 2;
    proposals.add(tree, edited, change);
  }
  void commit() { Proposals::commit({&proposals, 1}, tree, 1); }

  std::vector<LevelNode> tree{5};
  Proposals proposals;
};

TEST_F(ProposalsTest, MovesShareParentsButNoneTakesALastChildUnawares) {
  for (const Vertex leaf : {2U, 3U, 4U}) propose_parent(leaf, 0);
  commit();
  EXPECT_EQ(tree[0].children, 4);
  EXPECT_EQ(tree[1].children, 1);
  EXPECT_EQ(tree[4].parent, 1);
}

TEST_F(ProposalsTest, OfTwoMovesThatWouldCloseACycleTheGainfulOneIsCommitted) {
  propose_parent(2, 3, 0);
  propose_parent(3, 2);
  commit();
  EXPECT_EQ(tree[2].parent, 1);
  EXPECT_EQ(tree[3].parent, 2);
}

TEST(ConcurrentLevelTree, RowsOfAnyLengthAreSortedByWeightAndThenByHead) {
  for (const Instance& instance : {generate::star(70'000), generate::power_law(500, 5)}) {
    kernels::Team::run(3, nullptr, [&](const kernels::Team& team) {
      const Options options;
      const Csr& rows = instance.graph.csr();
      const graph::OwnedCsr sorted = rows_by_weight(rows, runtime::RootContext(options, team));
      for (Vertex v = 0; v < instance.graph.vertex_count(); ++v) {
        std::pair<Weight, Vertex> last{-1, 0};
        for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
          const std::pair next{sorted.edge_weights[arc], sorted.heads[arc]};
          ASSERT_LT(std::exchange(last, next), next);
          ASSERT_EQ(instance.graph.edge_weight(v, next.second), next.first);
        }
      }
    });
  }
}

TEST(ConcurrentLevelTree, ATreeOfSeveralBlocksIsTheSameAfterEachConversion) {
  for (const std::uint64_t seed : {0U, 3U}) {
    const Orchard orchard(seed, 135);
    const LevelGraph graph = orchard.graph();
    orchard.expect_valid(orchard.tree);
    kernels::Team::run(3, nullptr, [&](const kernels::Team& team) {
      const Solution solution = encode(team, graph, orchard.tree);
      const std::vector<Edge> edges = edges_of(team, graph, solution);
      EXPECT_EQ(edges.size(), graph.vertex_count() - 1);
      EXPECT_EQ(
          encode(kernels::kOneThread, graph, decode_without_levels(team, graph, solution)).items,
          solution.items);
      const LevelTree hung = hang_from(team, graph.vertex_count(), edges, orchard.tree.roots);
      EXPECT_TRUE(std::ranges::equal(hung.vertices, decode(graph, solution).vertices,
                                     [](const LevelNode& a, const LevelNode& b) {
                                       return a.parent == b.parent && a.level == b.level &&
                                              a.children == b.children && a.edge == b.edge;
                                     }));
    });
  }
}

}  // namespace
}  // namespace orbweave::search
