// The proof of last resort, for weights that leave no room for tolls. The Dreyfus-Wagner table
// takes groups as they are. But it has no reduced costs to prune it then, and so is far slower than
// the exact solver on the pendant graph, even for ten groups.
#pragma once

#include "group/instance.hpp"
#include "search/search_loop.hpp"

namespace orbweave::group {

/// For two groups or more. It goes on until the incumbent is optimal, the run is stopped, the table
/// outgrows the memory, or about `most_steps` are spent.
void prove_by_table(const Instance& instance, Steps most_steps, search::Incumbent& incumbent,
                    runtime::Context& context);

}  // namespace orbweave::group
