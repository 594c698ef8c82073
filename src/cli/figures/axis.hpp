// Where values fall along one side of a chart, and which of them get a label.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace orbweave::cli {

/// The least range that holds some values.
struct Extent {
  double least = std::numeric_limits<double>::infinity();
  double most = -least;

  void add(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
  [[nodiscard]] bool is_empty() const { return least > most; }
  [[nodiscard]] double length() const { return most - least; }
};

struct Tick {
  double value;
  std::string label;
};

/// Each kind of axis reaches a little beyond its values, so that no line hides in the frame. It has
/// a few ticks at round values, even if all its values are equal.
class Axis {
 public:
  /// For values that are not negative.
  [[nodiscard]] static Axis linear(Extent values);
  /// For positive values. Its ticks are at powers of `base`, if it spans two of them.
  [[nodiscard]] static Axis logarithmic(Extent values, double base = 10);
  /// From 0 to the first power of ten it is linear, and from there logarithmic, over five decades
  /// at most. `positive` holds the values other than 0, and may be empty.
  [[nodiscard]] static Axis logarithmic_from_zero(Extent positive);

  /// From 0 at the start of the axis to 1 at its end. A value beyond an end is put there.
  [[nodiscard]] double share(double value) const;
  /// In ascending order.
  [[nodiscard]] const std::vector<Tick>& ticks() const noexcept { return ticks_; }

 private:
  enum class Scale : std::uint8_t { kLinear, kLogarithmic, kLogarithmicFromZero };

  Axis(Scale scale, Extent values, double unit = 1);
  [[nodiscard]] double scaled(double value) const;
  [[nodiscard]] bool holds(double value) const;

  Scale scale_;
  double unit_;  ///< Where an axis from zero turns logarithmic.
  Extent ends_;  ///< Scaled.
  std::vector<Tick> ticks_;
};

}  // namespace orbweave::cli
