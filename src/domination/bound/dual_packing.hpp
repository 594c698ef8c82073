// The dual of the covering program gives each target a value, such that the targets that a vertex
// dominates add up to no more than its weight. Two greedy solutions are tried, in O(m) work each.
//
// The greedy takes the targets in a fixed order, a batch at a time. Each claims the vertices around
// it. Those that no earlier one contests take their values side by side, and the few others follow
// in order. So the values are those of a serial pass.
// Source: Blelloch, Fineman, Gibbons and Shun, "Internally deterministic parallel algorithms can be
// fast", 2012.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

/// The larger sum of values, or `known` if that is no less. A stop leaves the sum that it has
/// reached.
[[nodiscard]] Weight pack_duals(const Problem& problem, Weight known);

}  // namespace orbweave::domination
