// What the presets beyond `plain` do with a connected dominating set: reduce the problem to its
// reduced, search that, and bound it.
#pragma once

#include "domination/problem.hpp"
#include "search/search_loop.hpp"

namespace orbweave::domination {

/// `set` is in ascending order, and gets no costlier. `whole` says that the weights are integers.
void improve(const Problem& problem, bool whole, search::Setting setting, Construction& set,
             const search::ResultOf<Construction>& result_of);

}  // namespace orbweave::domination
