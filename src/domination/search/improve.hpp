// The search for a connected dominating set: reduce the problem, search what is left, and bound it.
#pragma once

#include <string_view>

#include "domination/problem.hpp"

namespace orbweave::domination {

inline constexpr std::string_view kImprovingSet = "improving the set";

void improve(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::domination
