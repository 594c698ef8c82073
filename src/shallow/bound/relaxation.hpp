// Solves a shallow tree problem without its limit on hops. That gives a lower bound, and a tree for
// `graft` to follow.
#pragma once

#include <vector>

#include "shallow/problem.hpp"

namespace orbweave::shallow {

struct Relaxation {
  std::vector<Edge> tree;
  Weight bound = 0;  ///< Under the prices, up to rounding.
};

[[nodiscard]] inline bool relaxes_to_steiner(const Problem& problem) {
  return problem.graph() != nullptr && problem.terminals.size() < problem.vertex_count();
}

/// Where all vertices are terminals, the minimum spanning tree. Otherwise in a graph, what
/// `steiner` finds and proves under `preset`; and for points, the terminals' minimum spanning tree.
[[nodiscard]] Relaxation relax(const Problem& problem, Preset preset = Preset::kPlain);

}  // namespace orbweave::shallow
