// Improves a connected dominating set. It reduces the problem, and then runs the search loop on the
// reduced instance to lower the cost and raise the bound.
#pragma once

#include <string_view>

#include "domination/problem.hpp"

namespace orbweave::domination {

inline constexpr std::string_view kImprovingSet = "improving the set";

void improve(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::domination
