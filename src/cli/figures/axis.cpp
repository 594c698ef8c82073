#include "cli/figures/axis.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace orbweave::cli {
namespace {

constexpr std::array kRoundDigits = {1.0, 2.0, 5.0};
/// Smaller values count as zero, so that no logarithm or quotient leaves the doubles.
constexpr double kLeastShown = 1e-30;

int decade_of(double value) {
  return static_cast<int>(std::floor(std::log10(value)));
}

/// The least value from `least` up that is a power of ten, or two or five times one.
double round_step(double least) {
  const double power = std::pow(10.0, decade_of(least));
  for (const double digit : kRoundDigits) {
    if (digit * power >= least) return digit * power;
  }
  return 10 * power;
}

Tick short_tick(double value) {
  return {value, fmt::format("{:g}", value)};
}

}  // namespace

Axis::Axis(Scale scale, Extent values, double unit) : scale_(scale), unit_(unit) {
  constexpr double kOverhang = 0.06;
  ends_ = {scaled(values.least), scaled(values.most)};
  const double overhang = kOverhang * ends_.length();
  ends_ = {ends_.least - overhang, ends_.most + overhang};
}

Axis Axis::linear(Extent values) {
  constexpr double kMostSteps = 5;
  constexpr double kRounding = 1e-9;  // Values that differ by a smaller share are equal.
  if (values.most < kLeastShown) values = {0, 1};
  if (values.length() <= kRounding * values.most) values = {0.9 * values.most, 1.1 * values.most};
  Axis axis(Scale::kLinear, values);
  const double step = round_step(values.length() / kMostSteps);
  const int decimals = std::max(0, -decade_of(step));
  const auto first = static_cast<std::int64_t>(std::ceil(std::max(axis.ends_.least, 0.0) / step));
  for (std::int64_t index = first; axis.holds(static_cast<double>(index) * step); ++index) {
    const double value = static_cast<double>(index) * step;
    const bool is_long = decimals > 6 || step >= 1e9;
    axis.ticks_.push_back(
        {value, is_long ? fmt::format("{:.12g}", value) : fmt::format("{:.{}f}", value, decimals)});
  }
  return axis;
}

Axis Axis::logarithmic(Extent values, double base) {
  constexpr double kLeastRatio = 5;  // Any such range holds two round values.
  constexpr double kMostSteps = 5;
  values = {std::max(values.least, kLeastShown), std::max(values.most, kLeastShown)};
  const double widening = std::sqrt(std::max(1.0, kLeastRatio * values.least / values.most));
  Axis axis(Scale::kLogarithmic, {values.least / widening, values.most * widening});
  const auto try_ticks = [&](std::initializer_list<double> digits, double factor) {
    const auto first = static_cast<int>(std::floor(axis.ends_.least / std::log10(factor)));
    const auto last = static_cast<int>(std::ceil(axis.ends_.most / std::log10(factor)));
    axis.ticks_.clear();
    for (int exponent = first; exponent <= last; ++exponent) {
      for (const double digit : digits) {
        const double value = digit * std::pow(factor, exponent);
        if (axis.holds(value)) axis.ticks_.push_back(short_tick(value));
      }
    }
    return axis.ticks_.size() >= 2;
  };
  const double stride = std::ceil(axis.ends_.length() / std::log10(base) / kMostSteps);
  if (!try_ticks({1}, std::pow(base, stride)) && !try_ticks({1, 3}, 10)) try_ticks({1, 2, 5}, 10);
  return axis;
}

Axis Axis::logarithmic_from_zero(Extent positive) {
  constexpr int kMostDecades = 5;
  if (positive.most < kLeastShown) positive = {1, 1};
  const int last = static_cast<int>(std::ceil(std::log10(positive.most)));
  const int first = std::clamp(decade_of(positive.least), last - kMostDecades, last - 1);
  Axis axis(Scale::kLogarithmicFromZero, {0, std::pow(10.0, last)}, std::pow(10.0, first));
  axis.ticks_.push_back(short_tick(0));
  for (int decade = first; decade < last; ++decade) {
    for (const double digit : kRoundDigits) {
      if (digit == 1 || last == first + 1)
        axis.ticks_.push_back(short_tick(digit * std::pow(10.0, decade)));
    }
  }
  axis.ticks_.push_back(short_tick(std::pow(10.0, last)));
  return axis;
}

double Axis::share(double value) const {
  return std::clamp((scaled(value) - ends_.least) / ends_.length(), 0.0, 1.0);
}

double Axis::scaled(double value) const {
  if (scale_ == Scale::kLinear) return value;
  if (scale_ == Scale::kLogarithmic) return std::log10(std::max(value, kLeastShown));
  return value < unit_ ? value / unit_ : 1 + std::log10(value / unit_);
}

bool Axis::holds(double value) const {
  return scaled(value) >= ends_.least && scaled(value) <= ends_.most;
}

}  // namespace orbweave::cli
