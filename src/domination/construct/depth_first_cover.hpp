// A connected vertex cover in O(m): the vertices that have a child in a depth-first tree. Each edge
// joins a vertex to a descendant, so they cover all. Those at even or at odd depth are matched to
// their children, so no cover has fewer than half as many.
// Source: Savage, "Depth-first search and the vertex cover problem", 1982.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

[[nodiscard]] Construction depth_first_cover(const Problem& problem);

}  // namespace orbweave::domination
