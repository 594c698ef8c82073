// The algorithms that dominate by a greedy cover, and then connect it by a Steiner tree. c is the
// factor 2 of Mehlhorn's algorithm, and only `cover_connect` reads weights.
// Source: Guha and Khuller, "Approximation algorithms for connected dominating sets", 1998.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

/// The opening of section 3: a tree of few edges, for a factor of c (1 + H(largest degree)).
[[nodiscard]] Construction dominate_connect(const Problem& problem);

/// Section 4.1: a weighted cover of k vertices, and Klein and Ravi's tree, for a factor of
/// H(largest degree + 1) + 2 ln k. With targets it has none.
[[nodiscard]] Construction cover_connect(const Problem& problem);

/// Section 4.3, A, for k targets: a target adjacent to each vertex of the cover, and unit stars to
/// join those. The factor is 3 ln k where the stars earn their ln k, and otherwise that of the
/// stars plus twice that of the cover.
[[nodiscard]] Construction subset_a(const Problem& problem);

/// Section 4.3, B: the cover stops at single targets, and a tree of few edges joins those and a
/// target adjacent to each of its vertices. The factor is (c + 1) H(widest) + c - 1.
[[nodiscard]] Construction subset_b(const Problem& problem);

}  // namespace orbweave::domination
