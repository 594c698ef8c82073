// A logarithm that is read off a number's bits. It is quick, and unlike std::log it is the same on
// every machine, so an answer may depend on it.
#pragma once

#include <bit>
#include <cstdint>

namespace orbweave::kernels {

/// Of a positive number. It is exact for powers of two, and otherwise up to 0.09 too low.
[[nodiscard]] constexpr double rough_log2(double x) noexcept {
  const std::int64_t bits = std::bit_cast<std::int64_t>(x) - std::bit_cast<std::int64_t>(1.0);
  return 0x1p-52 * static_cast<double>(bits);
}

}  // namespace orbweave::kernels
