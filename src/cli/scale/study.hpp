// The measurements of `scale`, and what follows from them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/scale/load.hpp"
#include "io/bytes/output.hpp"

namespace orbweave::cli {

struct Measurement {
  std::uint64_t vertices;
  std::uint64_t edges;
  int threads;  ///< Or simulated cores.
  double seconds;
  double cpu_seconds = 0;  ///< Of the calling thread.
};

/// Of one algorithm.
struct Study {
  std::string algorithm;
  std::string input;                    ///< The kind of instance.
  std::vector<Measurement> by_threads;  ///< On the largest instance, from one thread up.
  std::vector<Measurement> by_size;     ///< On the most threads, from the smallest instance up.
  std::vector<Measurement> predicted;   ///< On the largest instance, by simulation.
  Load load;

  [[nodiscard]] double speed_up(const Measurement& run) const {
    return by_threads.front().seconds / run.seconds;
  }
  /// A simulation counts CPU time, so this is over the CPU time of one thread.
  [[nodiscard]] double predicted_speed_up(const Measurement& run) const {
    return by_threads.front().cpu_seconds / run.seconds;
  }
  /// As it is measured on the most threads.
  [[nodiscard]] std::optional<double> serial_fraction() const;
  /// False for runs of a few milliseconds, or a speed-up above the number of threads.
  [[nodiscard]] bool is_steady() const;
  /// The slope of log time over log vertices.
  [[nodiscard]] std::optional<double> growth_exponent() const;
};

/// The share of the work that, if it were serial, would explain a speed-up. It takes in all that
/// does not scale, and describes only the run that it comes from. One thread gives none. Source:
/// Karp and Flatt, "Measuring parallel processor performance", 1990.
[[nodiscard]] std::optional<double> karp_flatt_fraction(double speed_up, int threads);

void write_scale_table(io::Output& out, std::span<const Study> studies);
void write_scale_plot(io::Output& out, std::span<const Study> studies);

}  // namespace orbweave::cli
