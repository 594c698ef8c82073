// When a bound has met a cost, given that both are sums of weights.
#pragma once

#include <cmath>

#include "orbweave/types.hpp"

namespace orbweave::search {

struct Rounding {
  bool whole;  ///< Every weight is an integer.

  /// The most that an answer can cost and still count as cheaper.
  [[nodiscard]] Weight below(Weight best) const { return whole ? best - 1 : best * (1 - 0x1p-44); }

  /// The bound, raised to what an answer can cost, or `best` if none can be cheaper.
  [[nodiscard]] Weight firm(Weight bound, Weight best) const {
    // A bound that is not whole may have come from a rounded division or sum.
    if (whole && bound != std::floor(bound)) bound = std::ceil(bound * (1 - 0x1p-51));
    return bound > below(best) ? best : bound;
  }
};

}  // namespace orbweave::search
