// Tests that use the reduced costs of a dual bound to rule out vertices and edges. The excess of a
// vertex or an edge is the least reduced cost of a path from the root through it, and on to a
// terminal. A tree that holds it costs at least the bound plus that excess. Finding all the
// excesses takes O(m log n). All that holds with prizes too, where a tree without a root begins by
// an entry.
// Source: Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks",
// 2001.
#pragma once

#include <limits>
#include <vector>

#include "bound/dual_ascent.hpp"
#include "steiner/reduce/fate.hpp"

namespace orbweave::steiner {

/// What an arc costs in the directed problem: its edge, and the vertex that it enters.
[[nodiscard]] inline auto arc_costs(const SteinerView& graph) {
  return [&graph](Vertex head, ArcIndex arc) {
    return graph.rows.edge_weights[arc] + graph.weight(head);
  };
}

/// `root` is a terminal, or kNoVertex if the prizes have an entry.
[[nodiscard]] bound::DualAscent start_ascent(const SteinerView& graph, Vertex root, Weight ceiling,
                                             WorkBudget& budget, const bound::Prizes& prizes = {});

/// Runs an ascent to its end, and then eases it and runs it again so many times, unless the bound
/// is above `cutoff`. Returns the highest bound, which need not be the last.
Weight ascend_and_ease(const SteinerView& graph, bound::DualAscent& ascent, int easings,
                       Weight cutoff, bound::Aim aim, WorkBudget& budget);

class ReducedCostTests {
 public:
  using Units = bound::Units;

  /// The tests rule out what is in no tree that costs `cutoff` or less. Row v of the dual has the
  /// arcs that enter v. If the work budget is stopped, the results mean nothing.
  ReducedCostTests(const SteinerView& graph, bound::DualBound dual, Weight cutoff,
                   WorkBudget& budget);

  void lower_cutoff(Weight cutoff) noexcept;

  /// The terminals, and the vertices that have no excess, in ascending order.
  [[nodiscard]] std::vector<Vertex> free_vertices() const;

  /// Whether the excess of an arc in the row of `head`, as it enters that, is within the room.
  [[nodiscard]] bool admits(Vertex head, ArcIndex arc) const noexcept {
    return from_root_[graph_.rows.heads[arc]] + entering_cost(arc) + to_terminal_[head] <= room_;
  }
  /// Deletes the edges that it admits in neither direction.
  [[nodiscard]] std::vector<Fate> fates(const NumberedEdges& edges) const;

  /// By how much the reduced costs of a tree may add to the bound.
  [[nodiscard]] Units room() const noexcept { return room_; }
  [[nodiscard]] Vertex root() const noexcept { return dual_.root; }
  /// Of the arc from the head of `arc` into the vertex whose row it is in.
  [[nodiscard]] Units entering_cost(ArcIndex arc) const noexcept {
    return dual_.reduced_costs[arc];
  }
  /// With prizes: what it adds to the bound to leave a terminal out.
  [[nodiscard]] Units unspent_prize(Vertex v) const noexcept {
    return dual_.reduced_costs[bound::prize_slot(graph_.rows.heads.size(), v)];
  }
  /// Without a root: what it adds to begin a tree at a terminal.
  [[nodiscard]] Units entry_cost(Vertex v) const noexcept {
    return dual_.reduced_costs[bound::entry_slot(graph_.rows.heads.size(), v)];
  }
  /// Distances by reduced cost, or more than any room for a vertex that is ruled out.
  [[nodiscard]] Units from_root(Vertex v) const noexcept { return from_root_[v]; }
  [[nodiscard]] Units to_terminal(Vertex v) const noexcept { return to_terminal_[v]; }

 private:
  void reverse_arcs(WorkBudget& budget);

  SteinerView graph_;
  bound::DualBound dual_;
  Units room_ = std::numeric_limits<Units>::max();
  std::vector<Units> from_root_;
  std::vector<Units> to_terminal_;
};

/// To branch on: the vertex that the free arcs meet most, among those that are no terminals.
[[nodiscard]] Vertex busiest_vertex(const SteinerView& graph, const ReducedCostTests& tests);

/// Both steps in one, for a caller that has no use for the bound.
[[nodiscard]] ReducedCostTests tests_of_ascent(const SteinerView& graph, Vertex root,
                                               Weight ceiling, Weight cutoff, int easings,
                                               WorkBudget& budget);

}  // namespace orbweave::steiner
