// Guha and Khuller's Algorithm I grows one tree from a vertex of largest degree. To scan a vertex
// is to colour it black, and its yield is the number of white vertices that this turns grey. The
// three rules here differ in what they scan next. They read no weights.
// Source: Guha and Khuller, "Approximation algorithms for connected dominating sets", 1998,
// section 2.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

/// The grey vertex of highest yield. Takes O(m), and has no factor.
[[nodiscard]] Construction scan(const Problem& problem);

/// That vertex or a grey-white pair, whichever charges less to each vertex that it dominates. With
/// s the highest yield of a grey vertex, and t that of a white one adjacent to a grey one, it scans
/// the pair when t + 1 > 2s. That is enough for the factor 2 (1 + H(largest degree)), and takes
/// O(m).
[[nodiscard]] Construction charge_scan(const Problem& problem);

/// The grey vertex or grey-white pair of highest yield, for the same factor. Takes O(mn) at worst.
[[nodiscard]] Construction pair_scan(const Problem& problem);

/// Theorem 2.1.
[[nodiscard]] double look_ahead_factor(Vertex largest_degree);

}  // namespace orbweave::domination
