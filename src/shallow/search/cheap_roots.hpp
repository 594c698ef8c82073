// Chooses roots by what their trees may cost. The first centre is chosen by hops alone, and the
// annealing only shifts it to a near neighbour. But under a tight limit, nearly all the cost
// depends on the root, and in a dense graph the good roots are nowhere near each other.
//
// A root's score is its own cost, plus what each terminal pays for its cheapest path within the
// height, where it pays only its share of an arc: see construct/shared_paths.hpp. At height 1 that
// is what the root's tree costs. A random sample of s terminals gives the scores of all vertices or
// edges in O(s q m), and is as large as a work budget allows. Among points a path is one edge.
#pragma once

#include <span>
#include <vector>

#include "shallow/problem.hpp"

namespace orbweave::shallow {

struct CheapRoots {
  std::vector<Root> roots;  ///< They reach the terminals, and are in the order of their scores.
  Weight bound = 0;         ///< The optimum, if the height is 1 and nothing was sampled.
};

/// Whether it is worth seeking them. Below the top levels of a tree over many points, little
/// depends on its root.
[[nodiscard]] inline bool roots_matter(const Problem& problem) {
  return !problem.has_many_points() || problem.height <= 2;
}

/// There are none if the root is fixed, or if too small a sample is affordable. This and the next
/// run on the team of the context, and throw LimitError if they are stopped.
[[nodiscard]] CheapRoots cheap_roots(const Problem& problem);

/// Offers what `graft` and the shared paths make of the first roots.
void try_roots(const Problem& problem, std::span<const Root> roots, Incumbent& incumbent);

}  // namespace orbweave::shallow
