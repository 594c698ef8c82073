// Tests that use the reduced costs of a dual ascent to rule out vertices and edges. The excess of a
// vertex or an edge is the least reduced cost of a path from the root through it, and on to a
// terminal. A tree that holds it costs at least the bound plus that excess. Finding all the
// excesses takes O(m log n).
// Source: Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks",
// 2001.
#pragma once

#include <vector>

#include "bound/dual_ascent.hpp"
#include "steiner/reduce/reduced_graph.hpp"

namespace orbweave::steiner {

/// `root` is a terminal. A vertex's weight goes on the arcs that enter it.
[[nodiscard]] bound::DualAscent start_ascent(const SteinerView& graph, Vertex root, Weight ceiling,
                                             WorkBudget& budget);

void ease_ascent(const SteinerView& graph, bound::DualAscent& ascent, WorkBudget& budget);

class ReducedCostTests {
 public:
  using Units = bound::DualAscent::Units;

  /// Looks no farther from the root than `most`. If the work budget is stopped, the results mean
  /// nothing.
  ReducedCostTests(const SteinerView& graph, bound::DualAscent ascent, Units most,
                   WorkBudget& budget);

  /// The terminals, and the vertices whose excess is `most` or less, in ascending order.
  [[nodiscard]] std::vector<Vertex> vertices_within(Units most) const;

  /// Deletes the edges whose excess is above `most`. The tests must have been made on
  /// `reduced.graph()`, and all of it must have been looked at that far.
  [[nodiscard]] std::vector<ReducedGraph::Fate> fates_within(const ReducedGraph& reduced,
                                                             Units most) const;

 private:
  void reverse_arcs(WorkBudget& budget);

  SteinerView graph_;
  kernels::PageVector<Units> reduced_;
  std::vector<Units> from_root_;
  std::vector<Units> to_terminal_;
};

}  // namespace orbweave::steiner
