// What the presets beyond `plain` do with a shallow tree: anneal its levels, key paths and centre,
// restart from other centres, and bound it on the layered graph.
#pragma once

#include "search/search_loop.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// The tree gets no costlier. `whole` says that the weights are integers, and `terminals_cost` is
/// what the prices leave out.
void improve(const Problem& problem, bool whole, Weight terminals_cost, Construction& built,
             const search::ResultOf<Construction>& result_of);

}  // namespace orbweave::shallow
