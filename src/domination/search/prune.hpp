// Drops the vertices that a connected set can do without, the costliest first.
//
// One pass decides exactly, for each vertex that might go, whether the rest stays connected: see
// offline_connectivity.hpp. The team finds those vertices, and contracts the others. Dropping a
// vertex can free the cut vertex that it hung on, so the pass is repeated while it drops any, a few
// times at most. A dead-end path is dropped all at once. A pass takes O(m log^2 n) work.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "domination/problem.hpp"

namespace orbweave::domination {

/// `set` meets the goal, is connected and is in ascending order, before and after. Returns why the
/// monitor cut the work short, if it did.
std::optional<Status> prune(const Problem& problem, Goal goal, std::vector<Vertex>& set);

/// The same for the set of an incumbent.
inline void prune(const Problem& problem, Goal goal, Incumbent& incumbent) {
  Set set = incumbent.answer();
  incumbent.stop_for(prune(problem, goal, set));
  incumbent.replace(std::move(set));
}

}  // namespace orbweave::domination
