// Grafting for large problems, which keeps the loose tree and adds shortcuts only where it is too
// deep. It has no factor.
//
// A terminal is late if the scaffold does not take it to the root within the height. In each round,
// a random batch of late terminals search for shortcuts at once, in the scaffold as it stands. The
// shortcuts are then added in order, each only as far as it is still needed. The first get tight
// deadlines, so that one trunk serves many terminals. Batches double in size, so there are
// O(log k) rounds. When no terminal is late, Prim's algorithm drops what the shortcuts made spare.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// On the team of the context. The problem has a graph, and the groundwork has its floors and a
/// loose tree. Throws LimitError if it is stopped.
[[nodiscard]] Tree batch_graft(const Problem& problem, const Groundwork& groundwork);

}  // namespace orbweave::shallow
