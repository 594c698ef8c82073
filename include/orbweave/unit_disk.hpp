// Points as a sparse graph, which every problem takes.
#pragma once

#include <cstdint>
#include <optional>

#include "orbweave/graph.hpp"
#include "orbweave/points.hpp"

namespace orbweave {

struct UnitDiskOptions {
  int threads = 0;  ///< As in Options.
  /// The bytes that building the graph may take. Unset, it is what the machine or the cgroup
  /// allows.
  std::optional<std::uint64_t> memory_limit;
};

/// Joins the points that are at most `radius` apart, by edges that weigh their distances. Vertex v
/// is point v, with its weight. Takes O(n log n + m) on ordinary inputs.
///
/// Throws InputError for a radius that is negative or no number, and LimitError if the edges do not
/// fit in memory.
[[nodiscard]] Graph unit_disk_graph(const PointSet& points, double radius,
                                    const UnitDiskOptions& options = {});

}  // namespace orbweave
