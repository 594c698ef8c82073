// What a tree must pay beyond the bound of a dual ascent, if it holds a given vertex or edge: at
// least the reduced costs of a path from the root through it, and on to a terminal. O(m log n).
// Source: Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks",
// 2001.
#pragma once

#include <vector>

#include "search/dual_ascent.hpp"
#include "steiner/search/minor.hpp"

namespace orbweave::steiner {

/// An ascent from a random terminal. A vertex's weight goes on the arcs that enter it.
[[nodiscard]] search::DualAscent start_ascent(const WorkGraph& graph, Weight ceiling,
                                              Effort& effort);

void ease_ascent(const WorkGraph& graph, search::DualAscent& ascent, Effort& effort);

class Slacks {
 public:
  using Units = search::DualAscent::Units;

  /// Looks no farther from the root than `most`, nor at more than `most_vertices`. If the
  /// effort is stopped, the slacks mean nothing.
  Slacks(const WorkGraph& graph, search::DualAscent ascent, Units most, Vertex most_vertices,
         Effort& effort);

  /// The terminals, and the vertices whose slack is `most` or less, in rising order.
  [[nodiscard]] std::vector<Vertex> vertices_within(Units most) const;

  /// Deletes the edges whose slack is above `most`. The graph must be that of the minor, and all of
  /// it must have been looked at that far.
  [[nodiscard]] std::vector<Minor::Fate> fates_within(const Minor& minor, Units most) const;

 private:
  void reverse_arcs(Effort& effort);

  WorkGraph graph_;
  std::vector<Units> reduced_;
  std::vector<Units> from_root_;
  std::vector<Units> to_terminal_;
};

}  // namespace orbweave::steiner
