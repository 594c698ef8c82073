// The edges among points that are worth considering.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/build.hpp"
#include "kernels/plane.hpp"
#include "runtime/context.hpp"

namespace orbweave::graph {

/// From each of two points or more to its nearest. Once the monitor stops it, points get none.
[[nodiscard]] kernels::PageVector<Edge> edges_to_nearest(const kernels::Plane& plane,
                                                         std::size_t each,
                                                         const runtime::Context& context);

/// How many of its nearest a search may join each of so many points to.
[[nodiscard]] std::size_t neighbours_for(Vertex point_count, const runtime::Tuning& tuning);
/// Whether those are all.
[[nodiscard]] bool joins_all(Vertex point_count, const runtime::Tuning& tuning);

/// For a search from a tree: its edges, and those from each point to its nearest. Most of those are
/// leaves, so each point also gets a few edges to the nearest of a higher tier, and above tier 0 a
/// few within its own. `tiers` has one for each point. This and the next throw LimitError if they
/// are stopped.
[[nodiscard]] OwnedCsr near_edges(const kernels::Plane& plane, std::span<const Edge> tree,
                                  std::span<const Hops> tiers, const runtime::Context& context);

[[nodiscard]] OwnedCsr all_edges(const kernels::Plane& plane, const runtime::Context& context);

[[nodiscard]] inline bool is_complete(const Csr& rows) {
  const std::size_t count = rows.offsets.size() - 1;
  return rows.heads.size() == count * (count - 1);
}

}  // namespace orbweave::graph
