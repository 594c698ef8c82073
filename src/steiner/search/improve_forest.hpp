// Improves a forest tree by tree. A tree keeps its terminals together, and may run into others,
// since a union of inactive groups is inactive. After each pass the edges that no demand needs go,
// which may split trees anew. Under Preset::kStrong, restarts under random weights try other
// groupings.
//
// The trees take turns, because each may rely on the others, and the caller's proper function may
// be called on one thread only. A large tree gets the whole team.
#pragma once

#include <string_view>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

inline constexpr std::string_view kImprovingForest = "improving the forest";

/// The forest must be pruned. Its bound stays.
void improve_forest(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::steiner
