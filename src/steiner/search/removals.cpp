// The pieces that a removal leaves are joined by bridges: see bridges.hpp. Those that touch the
// cells of the part taken out are found by mending these cells, which happens to each at most three
// times.
#include <algorithm>

#include "kernels/disjoint_sets.hpp"
#include "steiner/search/bridges.hpp"
#include "steiner/search/neighbourhood.hpp"
#include "steiner/search/voronoi_repair.hpp"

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

class RemovalSearch {
 public:
  RemovalSearch(const Pass& pass, const Bridges& bridges, VoronoiRepair& voronoi)
      : pass_(pass), tree_(pass.tree), paths_(pass.paths), bridges_(bridges), voronoi_(voronoi) {}

  void run(Node begin, Node end) {
    const auto offer = [&](Index bridge) {
      if (bridge != Bridges::kNone) candidates_.push_back(bridges_[bridge]);
    };
    for (Node key = std::max<Node>(begin, 1); key < end && !pass_.budget.stopped(); ++key) {
      if (!paths_.is_key(key)) continue;
      feet_.assign(1, key);
      offer(bridges_.past_path(key));
      try_removal(key, paths_.above(key).cost);
      if (pass_.graph.is_terminal(tree_[key].vertex)) continue;

      feet_.clear();
      for_each_path_below(tree_, paths_, key, [&](Node foot) {
        feet_.push_back(foot);
        offer(bridges_.past_fork(foot));
      });
      std::ranges::for_each(bridges_.across(key), offer);
      try_removal(key, fork_cost(pass_.graph, tree_, paths_, key));
    }
  }

 private:
  using Index = Bridges::Index;

  [[nodiscard]] Node base(Vertex v) const { return voronoi_[v].base; }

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
                  [&](const Bridge& bridge) { return cost_over(voronoi_, bridge.edge) >= saving; });
    voronoi_.refill(saving / 2, pass_.budget, [&](const Edge& edge) {
      if (cost_over(voronoi_, edge) < saving && piece_of(edge.u, top) != piece_of(edge.v, top)) {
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
    for (Bridge& bridge : candidates_) bridge.cost = cost_over(voronoi_, bridge.edge);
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
  const Bridges& bridges_;
  VoronoiRepair& voronoi_;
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
  const Bridges bridges(pass);
  const runtime::Slices slices(pass.budget, pass.tree.size(), pass.graph.size());
  kernels::PerLane<VoronoiRepair> repairs(pass.budget.team());
  pass.share_out(slices, [&](const runtime::Slice& slice, const Pass& own) {
    RemovalSearch(own, bridges, repairs.get(slice.lane, pass.graph, pass.voronoi))
        .run(slice.begin, slice.end);
  });
}

}  // namespace orbweave::steiner
