// Moves the inner vertices among points, as Lloyd's method moves the centres of clusters. In a
// round, each gives way to the one of its leaves that serves the others and its neighbours in the
// tree for the least. Then the cheapest tree through the new ones is built.
//
// The annealing sees only the edges to near points, so it cannot move a vertex that has hundreds of
// leaves. A round takes O(n log n), and all of it is parallel.
// Source: Cooper, "Heuristic methods for location-allocation problems", 1964.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

/// Goes on while the rounds gain enough, and until the deadline of the search.
void relocate_inner_vertices(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::spanning
