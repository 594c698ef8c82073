// Improves a tree without changing its route: spans its vertices by their minimum spanning tree,
// and prunes the leaves that are no terminals. Neither step can raise the cost, and a second pass
// would gain nothing, since a minimum spanning tree less a leaf is still one. O(m log m).
//
// Under demands, each tree of the forest is spanned on its own, and pruning drops every edge whose
// two sides are inactive, so a tree may fall into several.
#pragma once

#include "steiner/problem.hpp"

namespace orbweave::steiner {

[[nodiscard]] Subgraph mst_prune(const Problem& problem, const Subgraph& built);

}  // namespace orbweave::steiner
