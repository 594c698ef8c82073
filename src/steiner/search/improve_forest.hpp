// Improves a forest tree by tree. A tree keeps its terminals together, and may run into others,
// since a union of inactive groups is inactive. After each pass the edges that no demand needs go,
// which may split trees anew. Under Preset::kStrong, restarts under random weights try other
// groupings.
//
// The trees take turns, because each may rely on the others, and the caller's proper function may
// be called on one thread only. A large tree gets the whole team.
#pragma once

#include "orbweave/options.hpp"
#include "search/search_loop.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// `built` must be pruned. Its bound stays.
[[nodiscard]] Construction improve_forest(const Problem& problem, const Options& options,
                                          Construction built,
                                          const search::ResultOf<Construction>& result_of);

}  // namespace orbweave::steiner
