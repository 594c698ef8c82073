// What the presets beyond `plain` do with a constructed tree or forest.
#pragma once

#include "orbweave/options.hpp"
#include "search/search_loop.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// The answer gets no costlier, so its guarantee stands. A bound that proves it optimal is its
/// `connection_cost`.
[[nodiscard]] Construction improve(const Problem& problem, const Options& options,
                                   Construction built,
                                   const search::ResultOf<Construction>& result_of);

}  // namespace orbweave::steiner
