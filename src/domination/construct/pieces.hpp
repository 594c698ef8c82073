// Guha and Khuller's Algorithm II. A piece is a white vertex or a black component. The first phase
// blackens the vertex that lowers their number the most, while any does, and so leaves no white
// one. The second joins the components by chains of two vertices. It reads no weights, and takes
// at most ln (largest degree) + 3 times the fewest vertices, in near-linear time.
// Source: Guha and Khuller, "Approximation algorithms for connected dominating sets", 1998,
// section 3.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

[[nodiscard]] Construction pieces(const Problem& problem);

}  // namespace orbweave::domination
