// Picks one member of each group, the nearest to a root, and joins those by Klein and Ravi's
// spiders. Every tree holds a member of the smallest group, so the roots are those. Each step is
// parallel, and together they take three Voronoi diagrams.
#pragma once

#include <vector>

#include "group/instance.hpp"

namespace orbweave::group {

struct Roots {
  /// The most promising first: those whose distances to all groups seem least in sum, going by the
  /// members in their Voronoi cells.
  std::vector<Vertex> ranked;
  /// What it costs at least to reach the farthest group from any root. It is safe.
  Weight bound = 0;
};

/// Both throw LimitError if the solve must stop.
[[nodiscard]] Roots rank_roots(const Instance& instance, runtime::Context& context);

/// If every group is one vertex, it has the factor of the spiders. Otherwise it has none.
[[nodiscard]] Construction nearest_members(const Instance& instance, const Roots& roots,
                                           runtime::Context& context);

}  // namespace orbweave::group
