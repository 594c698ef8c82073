// Decides exactly, for each of some candidates in turn, whether a connected graph stays so without
// it. It works by divide and conquer on their list: it adds the second half to a union-find,
// decides the first half, takes the second out again, adds what the first has kept, and decides the
// second. That takes O(m log^2 n), on one thread. Source: Eppstein, "Offline algorithms for dynamic
// minimum spanning tree problems", 1994.
#pragma once

#include "kernels/function_ref.hpp"
#include "orbweave/graph.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::domination {

/// The candidates are the first vertices, and only they have `rows`: no two others are adjacent.
/// One that the graph can do without is dropped if `may_drop` agrees. A stop keeps the rest.
void drop_while_connected(const Csr& rows, Vertex vertex_count, runtime::Monitor& monitor,
                          kernels::FunctionRef<bool(Vertex)> may_drop);

}  // namespace orbweave::domination
