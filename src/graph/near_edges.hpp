// The edges among points that are worth considering.
#pragma once

#include <span>
#include <vector>

#include "graph/build.hpp"
#include "kernels/plane.hpp"
#include "runtime/context.hpp"

namespace orbweave::graph {

/// From each of two points or more to its nearest. Takes O(n^2) distances. Once the monitor stops
/// it, points get loops instead.
[[nodiscard]] std::vector<Edge> edges_to_nearest(const kernels::Plane& plane, std::size_t each,
                                                 const runtime::Context& context);

/// The edges in `kept`, and those from each point to its nearest, as many as `Tuning::points`
/// allows. It stops at the deadline of the search.
[[nodiscard]] OwnedCsr near_edges(const kernels::Plane& plane, std::span<const Edge> kept,
                                  const runtime::Context& context);

[[nodiscard]] inline bool is_complete(const Csr& rows) {
  const std::size_t count = rows.offsets.size() - 1;
  return rows.heads.size() == count * (count - 1);
}

}  // namespace orbweave::graph
