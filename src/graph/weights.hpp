// What makes a weight valid, and exact totals of weights.
#pragma once

#include <span>

#include "kernels/team.hpp"
#include "orbweave/types.hpp"

namespace orbweave::graph {

/// False for NaN too.
constexpr bool is_valid(Weight weight) {
  return weight == 0 || (weight >= kMinPositiveWeight && weight <= kMaxTotalWeight);
}

/// The solvers order weights by their bits, which would put -0.0 after every other weight.
constexpr Weight without_negative_zero(Weight weight) {
  return weight + 0.0;
}

struct WeightTotal {
  Weight sum;     ///< Exact for integers. Infinite if it would pass `kMaxTotalWeight`.
  bool integers;  ///< Whether every term is an integer.
};

/// Adds up valid weights, of which each stands `copies` times in the array.
WeightTotal add_up(const kernels::Team& team, std::span<const Weight> weights, unsigned copies);

}  // namespace orbweave::graph
