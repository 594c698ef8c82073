// The tree that is left to a run which is stopped before it has another: each terminal climbs to
// the centre in the fewest hops. It takes linear time, cannot be stopped, and has no factor.
#pragma once

#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// `centre` must reach the terminals within the limit.
[[nodiscard]] Tree fewest_hops_tree(const Problem& problem, const Root& centre);

}  // namespace orbweave::shallow
