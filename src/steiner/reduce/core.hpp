// The core of a graph is the part that a good tree is likely to lie in: the vertices that are
// nearest to the terminals by the reduced costs of a dual ascent. Only the few cheapest arcs can
// matter to those distances. The team picks them out in O(m), and follows the free ones. Dijkstra's
// algorithm then adds the rest, in time for their number.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bound/ascent_state.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

/// The vertices that a terminal reaches for free, and about `more` others, in ascending order. If
/// the work budget is stopped, some are missing.
[[nodiscard]] std::vector<Vertex> core_vertices(const SteinerView& graph,
                                                std::span<const bound::Units> reduced_costs,
                                                std::size_t more, WorkBudget& budget);

}  // namespace orbweave::steiner
