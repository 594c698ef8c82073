// A shortest path between two pieces of the tree crosses one border between cells: a bridge. Those
// that touch the cells of the part taken out are found by mending these cells, which happens to
// each at most three times. The others are sorted once. Then, as in the sensitivity analysis of
// spanning trees, union-find gives each subtree the cheapest one that leaves it.
#include <algorithm>

#include "kernels/disjoint_sets.hpp"
#include "kernels/groups.hpp"
#include "steiner/search/neighbourhood.hpp"

namespace orbweave::steiner {
namespace {

// Calls `visit(foot)` for each key path that hangs from a key vertex, in preorder.
template <typename Visit>
void for_each_path_below(const SpannedTree& tree, const KeyPaths& paths, Node key,
                         const Visit& visit) {
  for (Node child = key + 1; child < tree[key].end; child = tree[child].end) {
    visit(paths.foot(child));
  }
}

// What a fork, which is a key vertex that is no terminal, costs with its key paths.
Weight fork_cost(const SteinerView& graph, const SpannedTree& tree, const KeyPaths& paths,
                 Node fork) {
  Weight cost = graph.weight(tree[fork].vertex) + paths.above(fork).cost;
  for_each_path_below(tree, paths, fork, [&](Node foot) { cost += paths.above(foot).cost; });
  return cost;
}

struct Bridge {
  Weight cost;  // From base to base.
  Edge edge;
};

class RemovalSearch {
 public:
  explicit RemovalSearch(const Pass& pass)
      : pass_(pass), tree_(pass.tree), paths_(pass.paths), voronoi_(pass.voronoi) {}

  void run() {
    collect_bridges();
    const std::vector<Index> past_path = cheapest_exits([&](Node key) { return key; });
    const std::vector<Index> past_fork = cheapest_exits([&](Node key) { return paths_.head(key); });
    const kernels::Groups across_fork = group_by_fork();
    const auto offer = [&](Index bridge) {
      if (bridge != kNone) candidates_.push_back(bridges_[bridge]);
    };

    for (Node key = 1; key < tree_.size() && !pass_.budget.stopped(); ++key) {
      if (!paths_.is_key(key)) continue;
      feet_.assign(1, key);
      offer(past_path[key]);
      try_removal(key, paths_.above(key).cost);
      if (pass_.graph.is_terminal(tree_[key].vertex)) continue;

      feet_.clear();
      for_each_path_below(tree_, paths_, key, [&](Node foot) {
        feet_.push_back(foot);
        offer(past_fork[foot]);
      });
      std::ranges::for_each(across_fork[key], offer);
      try_removal(key, fork_cost(pass_.graph, tree_, paths_, key));
    }
  }

 private:
  using Index = std::uint32_t;
  static constexpr Index kNone = kNoVertex;

  [[nodiscard]] Node base(Vertex v) const { return voronoi_[v].base; }
  [[nodiscard]] Weight cost_over(const Edge& edge) const {
    return voronoi_[edge.u].distance + edge.weight + voronoi_[edge.v].distance;
  }

  // The inner nodes of a key path go or stay together. So they count as one site, and of the
  // bridges between two sites only the cheapest is kept.
  void collect_bridges() {
    std::vector<Node> site_of(tree_.size());
    for (Node node = 0; node < tree_.size(); ++node) {
      site_of[node] = paths_.is_key(node) ? node : paths_.top(node);
    }
    std::vector<Index> bridge_to(tree_.size(), kNone);
    for (Node site = 0, end = 0; site < tree_.size(); site = end) {
      end = std::max(site + 1, paths_.foot(site));
      const std::size_t first = bridges_.size();
      for (const Vertex v : voronoi_.members(site, end)) {
        pass_.budget.spend(pass_.graph.degree(v));
        pass_.graph.for_each_arc(v, [&](Vertex u, Weight weight) {
          if (base(u) < end || base(u) == kNoNode) return;
          const Bridge bridge{cost_over({v, u, weight}), {v, u, weight}};
          if (bridge.cost >= pass_.most.path_or_fork) return;
          Index& known = bridge_to[site_of[base(u)]];
          if (known == kNone || known < first) {
            known = static_cast<Index>(bridges_.size());
            bridges_.push_back(bridge);
          } else if (bridge.cost < bridges_[known].cost) {
            bridges_[known] = bridge;
          }
        });
      }
    }
    std::ranges::stable_sort(bridges_, {}, &Bridge::cost);
    pass_.budget.spend(3 * kHeapSteps * bridges_.size());
  }

  // For each key vertex, the cheapest bridge from its subtree to what lies above the whole key path
  // of `last_gone(key)`.
  template <typename LastGone>
  [[nodiscard]] std::vector<Index> cheapest_exits(const LastGone& last_gone) const {
    std::vector<Index> exits(tree_.size(), kNone);
    std::vector<Node> open(tree_.size());  // Leads to the nearest key vertex without an exit.
    for (Node node = 0; node < tree_.size(); ++node) {
      open[node] = paths_.is_key(node) ? node : paths_.head(node);
    }
    const auto climb = [&](Node node, Node far_end, Index bridge) {
      while (true) {
        while (open[node] != node) node = open[node] = open[open[node]];
        if (tree_.is_below(far_end, paths_.top(last_gone(node)))) return;
        exits[node] = bridge;
        open[node] = paths_.head(node);
      }
    };
    for (Index bridge = 0; bridge < bridges_.size(); ++bridge) {
      const Edge& edge = bridges_[bridge].edge;
      climb(base(edge.u), base(edge.v), bridge);
      climb(base(edge.v), base(edge.u), bridge);
    }
    return exits;
  }

  // The bridges between two subtrees of each key vertex.
  [[nodiscard]] kernels::Groups group_by_fork() const {
    std::vector<Node> forks;
    forks.reserve(bridges_.size());
    for (const auto& [cost, edge] : bridges_) {
      forks.push_back(paths_.common_ancestor(base(edge.u), base(edge.v)));
    }
    kernels::Groups groups;
    groups.assign(forks.size(), tree_.size(), [&](Index bridge) { return forks[bridge]; });
    return groups;
  }

  // What stays of the tree: piece 0 is above `top`, and piece i + 1 hangs from `feet_[i]`.
  [[nodiscard]] Index piece_of(Vertex v, Node top) const {
    if (!tree_.is_below(base(v), top)) return 0;
    return static_cast<Index>(std::ranges::upper_bound(feet_, base(v)) - feet_.begin());
  }

  // Takes out the key path of `key`, and all below it but the subtrees of `feet_`.
  void try_removal(Node key, Weight saving) {
    const Node top = paths_.top(key);
    for (const Node foot : feet_)
      voronoi_.vacate(foot == feet_.front() ? top : paths_.top(foot), foot);
    std::erase_if(candidates_,
                  [&](const Bridge& bridge) { return cost_over(bridge.edge) >= saving; });
    voronoi_.refill(pass_.graph, saving / 2, pass_.budget, [&](Vertex v, Vertex u, Weight weight) {
      const Edge edge{v, u, weight};
      if (cost_over(edge) < saving && piece_of(v, top) != piece_of(u, top)) {
        candidates_.push_back({0, edge});
      }
    });

    if (candidates_.size() >= feet_.size()) {
      pass_.moves.take_out(paths_.above(key));
      const bool removes_vertex = feet_.front() != key;
      if (removes_vertex) {
        pass_.moves.take_out_fork(key);
        for (const Node foot : feet_) pass_.moves.take_out(paths_.above(foot));
      }
      pass_.moves.finish(saving - join_pieces(top),
                         removes_vertex ? Counter::kKeyVertexRemovals : Counter::kKeyPathExchanges);
    }
    candidates_.clear();
    voronoi_.restore();
  }

  // Kruskal's algorithm. Returns what its paths cost, each shared part once.
  [[nodiscard]] Weight join_pieces(Node top) {
    for (Bridge& bridge : candidates_) bridge.cost = cost_over(bridge.edge);
    std::ranges::stable_sort(candidates_, {}, &Bridge::cost);
    pass_.budget.spend(kHeapSteps * candidates_.size());
    kernels::DisjointSets pieces(static_cast<Index>(feet_.size() + 1));
    Weight total = 0;
    for (const auto& [cost, edge] : candidates_) {
      if (!pieces.unite(piece_of(edge.u, top), piece_of(edge.v, top))) continue;
      total += edge.weight + pass_.moves.add_path(voronoi_, edge.u);
      total += pass_.moves.add_path(voronoi_, edge.v);
      if (pieces.set_count() == 1) return total;
    }
    return kernels::kInfinity;
  }

  const Pass& pass_;
  const SpannedTree& tree_;
  const KeyPaths& paths_;
  VoronoiDiagram& voronoi_;
  std::vector<Bridge> bridges_;
  std::vector<Node> feet_;
  std::vector<Bridge> candidates_;
};

}  // namespace

Savings most_savings(const SteinerView& graph, const SpannedTree& tree, const KeyPaths& paths) {
  Savings most;
  for (Node key = 1; key < tree.size(); ++key) {
    if (!paths.is_key(key)) continue;
    most.path = std::max(most.path, paths.above(key).cost);
    const bool stays = graph.is_terminal(tree[key].vertex);
    most.path_or_fork =
        std::max(most.path_or_fork, stays ? most.path : fork_cost(graph, tree, paths, key));
  }
  return most;
}

void find_removals(const Pass& pass) {
  RemovalSearch(pass).run();
}

}  // namespace orbweave::steiner
