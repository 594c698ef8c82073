// Costs in fixed point, in which sums are exact, for real weights too.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "kernels/buffer.hpp"
#include "orbweave/types.hpp"
#include "runtime/assert.hpp"

namespace orbweave::bound {

using Units = std::int64_t;

/// The ceiling is what a known answer costs. It comes to less than 2^59 units, so a few distances
/// add up safely. An integer below it is a whole number of units.
class FixedPoint {
 public:
  explicit FixedPoint(Weight ceiling) : ceiling_(ceiling) {
    ORBWEAVE_ASSERT(ceiling > 0, "an answer that costs nothing needs no bound");
    const int exponent = 58 - std::ilogb(ceiling);
    factors_ = {std::ldexp(1.0, exponent / 2), std::ldexp(1.0, exponent - exponent / 2)};
  }

  /// Both round down, and stop at the ceiling.
  [[nodiscard]] Units to_units(Weight weight) const noexcept {
    return static_cast<Units>(std::min(weight, ceiling_) * factors_[0] * factors_[1]);
  }
  [[nodiscard]] Weight to_weight(Units units) const noexcept {
    units = std::min(units, ceiling());
    auto rounded = static_cast<Weight>(units);
    if (static_cast<Units>(rounded) > units) rounded = std::nextafter(rounded, 0.0);
    return rounded / factors_[0] / factors_[1];
  }
  [[nodiscard]] Units ceiling() const noexcept { return to_units(ceiling_); }

 private:
  Weight ceiling_;
  std::array<Weight, 2> factors_{};  // Powers of two, whose product may not fit in a double.
};

/// With prizes, each vertex has two more reduced costs, which follow those of the arcs: for leaving
/// it out, and for beginning a tree at it.
[[nodiscard]] constexpr ArcIndex prize_slot(ArcIndex arc_count, Vertex v) noexcept {
  return arc_count + 2 * ArcIndex{v};
}
[[nodiscard]] constexpr ArcIndex entry_slot(ArcIndex arc_count, Vertex v) noexcept {
  return prize_slot(arc_count, v) + 1;
}
/// In the second slot of a vertex at which no tree begins.
inline constexpr Units kNoEntry = Units{1} << 61;

/// What a dual solution says of every Steiner arborescence: it costs at least `bound`, plus the
/// reduced costs of its arcs. None of those is negative, or above the ceiling.
struct DualBound {
  Vertex root;  ///< With prizes it may be kNoVertex.
  FixedPoint scale;
  Units bound;
  kernels::PageVector<Units> reduced_costs;
};

}  // namespace orbweave::bound
