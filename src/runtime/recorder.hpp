// Gathers the statistics of one solve: phase timers, counters and the trace.
//
// The solve is always in exactly one phase, so the phases cannot overlap and must cover it. A
// change of phase reads one clock or two, and happens a few times in a round of the search at most.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <vector>

#include "kernels/team.hpp"
#include "orbweave/result.hpp"
#include "runtime/counters.hpp"

namespace orbweave::runtime {

using Clock = std::chrono::steady_clock;

/// docs/statistics.md explains each.
enum class Phase : std::uint8_t {
  kPrepare,
  kSmallComponents,
  kConstruct,
  kPrune,
  kBound,
  kReduce,
  kSearch,
  kPartition,
  kRegions,
  kMerge,
  kLift,
  kConclude,
};

/// Only the thread that called the solver may use it, but for `count`.
class Recorder {
 public:
  Recorder(Clock::time_point start, const kernels::Team& team);

  /// Returns the phase that this ends.
  Phase enter(Phase phase) noexcept;

  void count(Counter counter, std::uint64_t times = 1) noexcept {
    counters_[static_cast<std::size_t>(counter)].fetch_add(times, std::memory_order_relaxed);
  }

  /// Adds a point to the trace, if it is better than the last in its cost or its bound.
  void trace(Weight cost, Weight lower_bound);

  /// Fills in the statistics of an answer, up to now. Its `construction_cost` stays.
  void describe(Result& answer);

 private:
  static constexpr std::size_t kPhaseCount = static_cast<std::size_t>(Phase::kConclude) + 1;

  struct Times {
    double wall = 0;
    double cpu = 0;
    double saved = 0;  // By the forks of a simulated team.
    bool has_run = false;
  };

  [[nodiscard]] double elapsed() const noexcept;
  [[nodiscard]] double cpu_clock() const noexcept;
  [[nodiscard]] double seconds_saved() const noexcept;
  void describe_trace(Result& answer) const;

  Clock::time_point start_;
  const kernels::Simulation* simulation_;
  clockid_t cpu_clock_id_;
  Phase phase_ = Phase::kPrepare;
  Times phase_began_;
  std::array<Times, kPhaseCount> times_{};

  std::vector<TracePoint> trace_;
  alignas(64) std::array<std::atomic<std::uint64_t>, kCounterCount> counters_{};
};

}  // namespace orbweave::runtime
