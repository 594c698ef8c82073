// What the presets beyond `plain` do with an inner-node tree. Where the hub model fits, that is the
// Steiner search; on a larger graph, annealing.
#pragma once

#include "search/search_loop.hpp"
#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// The tree gets no costlier.
void improve(const Problem& problem, Construction& tree,
             const search::ResultOf<Construction>& result_of);

}  // namespace orbweave::spanning
