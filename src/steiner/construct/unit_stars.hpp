// Guha and Khuller's algorithms for a tree with few non-terminals. Both take the star that merges
// the most components, again and again, and then join what is left by Mehlhorn's algorithm with
// unit edges. B takes stars while there are any, and A stops once few components are left.
//
// They read no weights. But if all edges weigh e and all non-terminals w, a tree with s of those
// costs (e + w) s plus a constant that is not negative, so a factor on s is one on the cost.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 5.
#pragma once

#include <cstddef>
#include <vector>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Its factor ln k needs a large optimum. Where that is not proven, it is B.
[[nodiscard]] Construction unit_stars_a(const Problem& problem);
[[nodiscard]] Construction unit_stars_b(const Problem& problem);

/// B, or with `may_stop_early` A, whatever the weights are. The bound and the guarantee are on the
/// number of non-terminals.
[[nodiscard]] Construction join_by_stars(const Problem& problem, bool may_stop_early);

struct Stars {
  std::vector<Vertex> centres;          ///< In the order taken.
  std::size_t least_non_terminals = 0;  ///< No tree has fewer.
};

/// The first step of B, or with `may_stop_early` that of A.
[[nodiscard]] Stars merge_stars(const Problem& problem, bool may_stop_early);

}  // namespace orbweave::steiner
