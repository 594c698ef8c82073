// Where the time of a solve went, and what its steps achieved. docs/statistics.md lists the phases
// and the counters. Their names may change from one release to the next.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave {

/// All the time that a solve spent on one kind of work.
struct PhaseTime {
  std::string name;
  double seconds = 0;      ///< On the wall clock.
  double cpu_seconds = 0;  ///< As in Statistics.
  /// Under `Options::simulated_cores`: its part of `Prediction::seconds`. Its part of the work is
  /// `cpu_seconds`.
  std::optional<double> predicted_seconds = std::nullopt;
};

/// The best answer and the best bound at one moment of a solve.
struct TracePoint {
  double seconds = 0;  ///< From the start of the call.
  Weight cost = 0;
  Weight lower_bound = 0;
};

/// What a solve would take on `Options::simulated_cores`. It is not a measurement: it ignores
/// memory bandwidth and NUMA, so the speed-up that it implies is an upper limit.
struct Prediction {
  int cores = 0;
  double work_seconds = 0;  ///< The CPU time of all tasks together, which is measured.
  double seconds = 0;
};

inline constexpr std::size_t kMostTracePoints = 200;

struct Statistics {
  /// What the first answer cost: the construction's, or `Options::start` if that is cheaper.
  Weight construction_cost = 0;
  /// From the start of the call until an answer as cheap as the result was found.
  double seconds_to_best = 0;
  /// On one thread, that thread's. On more, the whole process's, so it includes what the host's
  /// other threads did meanwhile.
  double cpu_seconds = 0;
  /// The most memory that the process has held, up to the end of the solve.
  std::uint64_t peak_bytes = 0;
  /// Those that ran, in the order of the pipeline. They do not overlap, and they cover the call.
  std::vector<PhaseTime> phases;
  /// How often each reduction and move was made, by names such as "reduce.edges_removed". Those
  /// that are 0 are left out. Like the answer, they do not depend on the thread count.
  std::map<std::string, std::uint64_t> counters;
  /// From the first answer to the result, thinned to `kMostTracePoints`. The cost never rises, and
  /// the bound never falls.
  std::vector<TracePoint> trace;

  std::optional<Prediction> simulated;
  /// The most of `Result::threads` that could run at one time. It is lower than that if the process
  /// has fewer hardware threads, or the thread pool a limit. Every solve sets it.
  std::optional<int> threads_at_once;
};

}  // namespace orbweave
