// What Kortsarz and Peleg's algorithms share, as the paper has it: no bounds, tables or memory.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "kernels/random.hpp"
#include "orbweave/shallow.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::shallow::literal {

using Set = std::set<Vertex>;

struct Entry {
  Hops level;
  Weight cost;
  Vertex parent;

  friend auto operator<=>(const Entry&, const Entry&) = default;
};
using Tree = std::map<Vertex, Entry>;

inline Tree seed(const Set& root) {
  Tree tree;
  for (const Vertex end : root) tree[end] = {0, 0, kNoVertex};
  return tree;
}

/// Merge, of `other` hung `levels` deeper.
inline void merge_into(Tree& tree, const Tree& other, Hops levels) {
  for (auto [v, entry] : other) {
    if (entry.level == 0) continue;
    entry.level += levels;
    Entry& kept = tree.try_emplace(v, entry).first->second;
    kept = std::min(kept, entry);
  }
}

inline Weight weight_of(const Tree& tree) {
  Weight weight = 0;
  for (const auto& [v, entry] : tree) weight += entry.cost;
  return weight;
}

/// Removes the tree's vertices from `uncovered`, and returns how many that were.
inline std::size_t cover(const Tree& tree, Set& uncovered) {
  return std::erase_if(uncovered, [&](Vertex v) { return tree.contains(v); });
}

struct Case {
  Graph graph;
  std::vector<Vertex> terminals;

  [[nodiscard]] bool is_terminal(Vertex v) const { return std::ranges::count(terminals, v) > 0; }
  [[nodiscard]] Weight price(Vertex v) const { return is_terminal(v) ? 0 : graph.vertex_weight(v); }
  [[nodiscard]] Weight arc(Vertex u, Vertex v) const {
    return graph.edge_weight(u, v).value() + price(v);
  }

  /// The outer loop from one root. `call(uncovered)` gives a tree, if any. Returns the cost
  /// once the spare leaves are gone.
  template <typename Call>
  [[nodiscard]] Weight cost_from(const Set& root, const Call& call) const {
    Tree tree = seed(root);
    Set uncovered(terminals.begin(), terminals.end());
    for (cover(tree, uncovered); !uncovered.empty(); cover(tree, uncovered)) {
      const std::optional<Tree> more = call(uncovered);
      if (!more) return std::numeric_limits<Weight>::infinity();
      merge_into(tree, *more, 0);
    }
    if (root.size() == 2) tree[*root.rbegin()].parent = *root.begin();
    std::vector<Edge> edges;
    for (const auto& [v, entry] : tree) {
      if (entry.parent != kNoVertex)
        edges.push_back({v, entry.parent, graph.edge_weight(v, entry.parent).value()});
    }
    const auto degree = [&](Vertex v) {
      return std::ranges::count_if(edges,
                                   [v](const Edge& edge) { return edge.u == v || edge.v == v; });
    };
    for (std::size_t pass = 0; pass < tree.size(); ++pass) {
      for (const auto& node : tree) {
        const Vertex v = node.first;
        if (is_terminal(v) || degree(v) != 1) continue;
        std::erase_if(edges, [v](const Edge& edge) { return edge.u == v || edge.v == v; });
      }
    }
    Weight cost = 0;
    for (const Edge& edge : edges) cost += edge.weight;
    for (const auto& [v, entry] : tree) cost += degree(v) > 0 ? graph.vertex_weight(v) : 0;
    return cost;
  }

  /// The least of `cost_of(root, height)` over the roots that the limit allows.
  template <typename CostOf>
  [[nodiscard]] Weight best_cost(const HopLimit& limit, const CostOf& cost_of) const {
    if (const auto* const most = std::get_if<MaxHeight>(&limit))
      return cost_of(Set{most->root}, most->hops);
    const Hops diameter = std::get<MaxDiameter>(limit).hops;
    Weight best = std::numeric_limits<Weight>::infinity();
    for (Vertex v = 0; diameter % 2 == 0 && v < graph.vertex_count(); ++v) {
      best = std::min(best, cost_of(Set{v}, diameter / 2));
    }
    for (const Edge& edge : diameter % 2 == 1 ? edges_of(graph) : std::vector<Edge>()) {
      best = std::min(best, cost_of(Set{edge.u, edge.v}, diameter / 2));
    }
    return best;
  }
};

/// A connected graph with weights so varied that no two paths tie. Its first vertices are
/// terminals.
inline Case random_case(std::uint64_t seed, Vertex vertex_count, Vertex terminal_count) {
  kernels::Random random(seed);
  const auto draw = [&] { return static_cast<Weight>(1 + random.below(1'000'000)); };
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  Case drawn;
  for (Vertex v = 0; v < vertex_count; ++v) {
    weights.push_back(seed % 2 == 0 ? 0 : draw());
    if (v < terminal_count) drawn.terminals.push_back(v);
    if (v > 0) edges.push_back({static_cast<Vertex>(random.below(v)), v, draw()});
    edges.push_back({static_cast<Vertex>(random.below(vertex_count)), v, draw()});
  }
  drawn.graph = Graph::from_edges(vertex_count, edges, weights, 1);
  return drawn;
}

/// Holds the algorithm to the literal cost, on one thread and on three. Returns whether it has one.
inline bool expect_cost(const Case& drawn, const HopLimit& limit, Options options,
                        Weight expected) {
  options.preset = Preset::kPlain;
  if (expected == std::numeric_limits<Weight>::infinity()) {
    EXPECT_THROW((void)shallow_tree(drawn.graph, drawn.terminals, limit, options), HopLimitError);
    return false;
  }
  for (const int threads : {1, 3}) {
    options.threads = threads;
    EXPECT_EQ(shallow_tree(drawn.graph, drawn.terminals, limit, options).cost, expected);
  }
  return true;
}

}  // namespace orbweave::shallow::literal
