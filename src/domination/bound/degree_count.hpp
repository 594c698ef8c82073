// The degree count of packing.hpp: a fractional knapsack, solved by parallel selection in expected
// linear work.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

[[nodiscard]] Weight count_degrees(const Problem& problem);

}  // namespace orbweave::domination
