// The measurements of `scale`, and what follows from them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/bytes/output.hpp"

namespace orbweave::cli {

inline constexpr std::array kPredictedCores = {16, 64};

struct Measurement {
  std::uint64_t vertices;
  std::uint64_t edges;
  int threads;
  double seconds;
};

/// Of one algorithm.
struct Study {
  std::string algorithm;
  std::string input;                    ///< The kind of instance.
  std::vector<Measurement> by_threads;  ///< On the largest instance, from one thread up.
  std::vector<Measurement> by_size;     ///< On the most threads, from the smallest instance up.

  [[nodiscard]] double speed_up(const Measurement& run) const {
    return by_threads.front().seconds / run.seconds;
  }
  /// The f from 0 to 1 for which Amdahl's law, T(p) = T(1) (f + (1 - f) / p), fits the times best,
  /// by least squares. It takes in all that does not scale, such as waits and shared memory
  /// bandwidth. One thread alone gives none.
  [[nodiscard]] std::optional<double> serial_fraction() const;
  /// False for runs of a few milliseconds, or a speed-up above the number of threads.
  [[nodiscard]] bool is_steady() const;
  /// The slope of log time over log vertices.
  [[nodiscard]] std::optional<double> growth_exponent() const;
};

[[nodiscard]] constexpr double amdahl_speed_up(double serial_fraction, double cores) {
  return 1 / (serial_fraction + (1 - serial_fraction) / cores);
}

void write_scale_table(io::Output& out, std::span<const Study> studies);
void write_scale_plot(io::Output& out, std::span<const Study> studies);

}  // namespace orbweave::cli
