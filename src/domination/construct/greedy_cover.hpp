// The greedy algorithm for set cover, where each vertex covers itself and its neighbours. The
// cover costs at most H(widest) times the cheapest one.
// Source: Chvatal, "A greedy heuristic for the set-covering problem", 1979.
#pragma once

#include <vector>

#include "domination/colouring.hpp"
#include "domination/problem.hpp"

namespace orbweave::domination {

struct Cover {
  std::vector<Vertex> vertices;   ///< In the order chosen.
  std::vector<Vertex> uncovered;  ///< The targets that are left, in ascending order.
  Yield widest = 0;               ///< The most targets that one vertex covers.
};

/// Takes the vertex that covers the most, while that is `least_yield` or more. Takes O(m).
[[nodiscard]] Cover cover_by_yield(const Problem& problem, Yield least_yield = 1);

/// Takes the vertex of least weight for each target that it covers. Takes O(m log n).
[[nodiscard]] Cover cover_by_ratio(const Problem& problem);

}  // namespace orbweave::domination
