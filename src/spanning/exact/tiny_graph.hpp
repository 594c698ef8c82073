// The branch-and-bound of inner_branching.hpp for a graph of at most 32 vertices, with each set of
// vertices in one word. A node allocates nothing and takes a few microseconds, so each of a great
// many small components can have its proof.
#pragma once

#include "spanning/problem.hpp"

namespace orbweave::spanning {

inline constexpr Vertex kMostTinyVertices = 32;

/// Takes the best tree that it finds within `most_steps`, and proves it optimal if it ends by then.
/// The problem is a graph, and the incumbent costs more than 0.
void solve_tiny_graph(const Problem& problem, runtime::Steps most_steps, Incumbent& incumbent);

}  // namespace orbweave::spanning
