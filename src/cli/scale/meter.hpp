// Times one solve on 1, 2, 4, ... threads, and predicts its time on more cores by simulation.
#pragma once

#include <cstdint>
#include <functional>
#include <stop_token>
#include <vector>

#include "cli/scale/study.hpp"
#include "cli/scale/subjects.hpp"

namespace orbweave::cli {

/// A solve that can be repeated.
struct Trial {
  std::uint64_t vertices;
  std::uint64_t edges;
  Options options;
  std::function<Solved(const Options&)> solve;
};

[[nodiscard]] Trial trial_on(const Instance& instance, Options options,
                             std::function<Solved(const Options&)> solve);

/// Its measurements throw LimitError if they are stopped, and Error if two runs disagree.
struct Meter {
  int most_threads = 1;
  std::vector<int> simulated_cores;  ///< In ascending order.
  int repetitions = 1;
  bool pin = false;
  std::stop_token stop;
  std::function<Clocks()> clocks = read_clocks;

  /// Adds a size to the study, from runs on the most threads.
  void measure_size(const Trial& trial, Study& study) const;
  /// The same for its largest size, which also gives its speed-ups and its predictions.
  void measure_threads(const Trial& trial, Study& study) const;
};

}  // namespace orbweave::cli
