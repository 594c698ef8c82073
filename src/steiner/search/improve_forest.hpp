// Improves a Steiner forest tree by tree. A tree keeps its terminals together. It may also
// run into other trees, since a union of groups that each meet their demands meets them too. After
// each pass the edges that no demand needs are dropped, which may split trees anew. Under
// Preset::kStrong, restarts under random weights try other groupings of the terminals.
//
// The passes take turns, since the caller's proper function may be called on one thread only. Each
// has the whole team: see forest_pass.hpp.
#pragma once

#include <string_view>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

inline constexpr std::string_view kImprovingForest = "improving the forest";

/// The forest must be pruned. Its bound stays.
void improve_forest(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::steiner
