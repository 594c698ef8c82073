// The only rules for rounding a lower bound, and for saying that it meets a cost.
//
// Where every answer costs an integer, costs are exact, and so are the bounds that a solve holds:
// one that comes from inexact arithmetic passes through `safe_bound` first. With other weights,
// costs and bounds are both rounded sums. A bound then meets a cost if it comes within the error
// of the two sums, and one that does not is lowered by its own error when it is reported.
#pragma once

#include <cmath>
#include <cstddef>

#include "orbweave/types.hpp"

namespace orbweave::runtime {

class Tolerance {
 public:
  /// `integral` says that every answer costs an integer. A cost or a bound is a sum of at most
  /// `terms` numbers.
  constexpr Tolerance(bool integral, std::size_t terms)
      : integral_(integral), error_(relative_error(terms)) {}

  /// The share by which a sum of so many terms may be off, with a few products and quotients.
  [[nodiscard]] static constexpr double relative_error(std::size_t terms) {
    return static_cast<double>(terms + 8) * 0x1p-51;
  }

  [[nodiscard]] bool is_integral() const noexcept { return integral_; }

  /// By how much a bound may be short of a cost of this size, and yet meet it.
  [[nodiscard]] Weight margin(Weight cost) const noexcept {
    return integral_ ? 0 : 2 * error_ * cost;
  }

  /// The most that an answer may cost, and still count as cheaper than `best`.
  [[nodiscard]] Weight cutoff(Weight best) const noexcept {
    return integral_ ? best - 1 : best * (1 - 2 * error_);
  }

  /// Whether the bound proves that no answer is cheaper than `cost`.
  [[nodiscard]] bool meets(Weight bound, Weight cost) const noexcept {
    return bound >= cost || bound > cutoff(cost);
  }

  /// `cost` if the bound meets it. Otherwise the bound, raised to what an answer can cost.
  [[nodiscard]] Weight tighten(Weight bound, Weight cost) const noexcept {
    if (meets(bound, cost)) return cost;
    return integral_ ? std::ceil(bound) : bound;
  }

  /// For a bound that rounding may have carried past an integer. The margin grows with the bound,
  /// so one whose sums were exact should skip this.
  [[nodiscard]] Weight safe_bound(Weight bound) const noexcept {
    return integral_ ? std::ceil(bound * (1 - error_)) : bound;
  }

  /// What a result may state of a bound that does not meet its cost.
  [[nodiscard]] Weight reportable(Weight bound) const noexcept {
    return integral_ ? bound : bound * (1 - error_);
  }

 private:
  bool integral_;
  double error_;
};

}  // namespace orbweave::runtime
