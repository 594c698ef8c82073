// Predicts how long a job would take on more cores than there are. The tasks of each fork run one
// after another, and the thread's CPU clock times each. They are placed in order on virtual cores,
// each on the one that is free first. A fork is charged its longest core and a fixed overhead, and
// the time between forks is charged in full. A fork inside a task counts for that task as its own
// predicted time, but no fork takes less than its work over the cores.
//
// Virtual cores share no memory bandwidth and have no remote memory, so the predicted speed-up is
// an upper limit.
// Source: Graham, "Bounds for certain multiprocessing anomalies", 1966.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>

#include "kernels/function_ref.hpp"

namespace orbweave::kernels {

/// The CPU time that the calling thread has used.
[[nodiscard]] double thread_seconds() noexcept;

/// Belongs to one thread.
class Simulation {
 public:
  static constexpr double kSecondsPerFork = 5e-6;

  explicit Simulation(std::size_t cores, std::function<double()> clock = thread_seconds)
      : cores_(cores), clock_(std::move(clock)) {}

  [[nodiscard]] std::size_t cores() const noexcept { return cores_; }

  /// By how much the forks that have ended would have been quicker on the virtual cores.
  [[nodiscard]] double seconds_saved() const noexcept { return saved_; }

  /// Runs `task(index, core)` for each index below `count`. A task that throws ends the fork.
  void fork(std::size_t count, FunctionRef<void(std::size_t, std::size_t)> task);

 private:
  std::size_t cores_;
  std::function<double()> clock_;
  double saved_ = 0;
};

}  // namespace orbweave::kernels
