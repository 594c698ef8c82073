// The trees and walks that a connected dominating set carries. Each takes the set in ascending
// order.
// Source: Guha and Khuller, "Approximation algorithms for connected dominating sets", 1998, section
// 1.
#pragma once

#include <span>
#include <vector>

#include "kernels/graph_view.hpp"
#include "kernels/team.hpp"
#include "orbweave/result.hpp"

namespace orbweave::domination {

/// A spanning tree whose inner vertices are all in the set: its `vertices`, `edges` and
/// `inner_vertices`.
[[nodiscard]] Result tree_along(const GraphView& graph, std::span<const Vertex> set);

/// A closed walk around the minimum spanning tree of the set, which takes each of its edges twice:
/// its `vertices`, `edges` and `walks`, and as its `cost` that of the steps. With `cut_corners`,
/// it leaves the way back for any edge that reaches the next new vertex at no more cost.
[[nodiscard]] Result walk_along(const GraphView& graph, std::span<const Vertex> set,
                                bool cut_corners, const kernels::Team& team);

}  // namespace orbweave::domination
