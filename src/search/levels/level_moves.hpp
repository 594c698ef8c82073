// The edits of a level tree (see level_tree.hpp) that moves are made of. Each keeps the cost up to
// date, and a move can be taken back. A vertex only ever takes a parent on a lower level, so no
// edit needs to look at subtrees, and none can close a cycle.
#pragma once

#include <utility>
#include <vector>

#include "kernels/min_heap.hpp"
#include "kernels/vertex_numbers.hpp"
#include "runtime/work_budget.hpp"
#include "search/levels/level_draft.hpp"

namespace orbweave::search {

class LevelMoves {
 public:
  LevelMoves(const LevelGraph& graph, LevelDraft tree, WorkBudget& budget)
      : graph_(graph), tree_(std::move(tree)), budget_(budget) {}

  [[nodiscard]] const LevelNode& node(Vertex v) const noexcept { return tree_[v]; }
  /// No costlier edge is tried for a child that has a parent.
  void set_reach(Weight reach) noexcept { reach_ = reach; }

  /// For a change that the edits below do not cover.
  LevelNode& edit(Vertex v, Weight change_in_cost = 0);

  /// Takes a vertex off its parent. What then has no use leaves the tree.
  void cut(Vertex v);
  /// Cuts off the children that cannot stay below `level`.
  void cut_children(Vertex v, Hops level);
  /// Cuts off all children, and theirs too where a child is not required and has at most `fan`.
  void dissolve(Vertex v, Vertex fan);
  /// Gives `v` a level, and those neighbours as children for which that is cheaper.
  void settle(Vertex v, Hops level);

  /// Keeps `v` on its level until the move is finished, even with no child, so that it can get
  /// some.
  void hold(Vertex v);

  /// Hangs each vertex that was cut off by its cheapest path, through anything but `shunned`. If
  /// the move has then added `allowance` or more to the cost, it is taken back. Returns what it has
  /// added.
  Weight finish(Weight allowance, Vertex shunned = kNoVertex);

 private:
  // The end of a path from an orphan, in a search by cost that also counts hops.
  struct Step {
    Vertex vertex;
    std::uint32_t below;  // The step before.
    Hops hops;
    Weight edge;
  };

  [[nodiscard]] Weight price(Vertex v) const noexcept { return graph_.rows.vertex_weights[v]; }
  [[nodiscard]] Hops latest_level(const LevelNode& node) const noexcept;
  [[nodiscard]] Hops level_as_parent(const LevelNode& node) const noexcept;
  [[nodiscard]] Weight saving_of_cut(Vertex v, Vertex new_parent) const noexcept;
  void link(Vertex child, Vertex parent, Weight edge);
  void attract(Vertex v);
  [[nodiscard]] bool reconnect(Vertex orphan, Weight most_cost, Vertex shunned);
  void extend(std::uint32_t from, Weight cost, Hops deadline, Vertex shunned);
  void build_path(Hops deadline);

  const LevelGraph& graph_;
  LevelDraft tree_;
  WorkBudget& budget_;
  Weight reach_ = 0;
  Weight change_ = 0;
  Vertex held_ = kNoVertex;
  std::vector<Vertex> orphans_;
  std::vector<Vertex> path_;

  std::vector<Step> steps_;
  kernels::MinHeap<Weight> heap_;
  kernels::VertexMap<Hops> fewest_hops_;  // With which the search has left each vertex.
  Step best_end_{};
  Weight best_cost_ = 0;
};

}  // namespace orbweave::search
