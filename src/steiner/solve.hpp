// What trees and forests share: construct, improve, and state what is proven.
#pragma once

#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Reads the algorithm and the preset from `options`. With demands there may be no terminals.
[[nodiscard]] Result solve(const Problem& problem, const Options& options,
                           const Result* start = nullptr);

}  // namespace orbweave::steiner
