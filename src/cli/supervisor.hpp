// Watches over a run from a thread of its own: takes signals, keeps the time, weighs the memory,
// looks at the mapped files and draws progress.
#pragma once

#include <chrono>
#include <csignal>
#include <cstdint>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string_view>
#include <thread>

#include "cli/console.hpp"

namespace orbweave::cli {

/// A run starts with nothing worth keeping, and with work that cannot be asked to stop, such as
/// waiting for input. So at first a signal or the time limit ends the process at once. After
/// `cooperate()`, a signal only requests a stop, unless the user insists with SIGINT.
class Supervisor {
 public:
  /// Blocks SIGINT, SIGTERM and SIGUSR1, and those of SIGHUP, SIGUSR2 and SIGXCPU that are not
  /// ignored. Must come before any other thread, which inherits that.
  explicit Supervisor(Console& console);
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  Supervisor(Supervisor&&) = delete;
  Supervisor& operator=(Supervisor&&) = delete;
  ~Supervisor();

  [[nodiscard]] Console& console() const noexcept { return *console_; }
  /// Seconds since the start of the run.
  [[nodiscard]] double elapsed() const;

  /// Counts from the start of the run, and is enforced until `cooperate()`.
  void set_time_limit(double seconds);
  /// Passing it ends the process. Unset, it is a little below where the system would do that.
  void set_memory_limit(std::optional<std::uint64_t> bytes);
  /// From here on passing the limit ends nothing, because that could lose an answer. The caller
  /// gives `memory_ceiling` to its solves.
  void leave_memory_to_caller();
  /// The limit as `Options::process_memory_limit` takes it. With `growth`, the process may also add
  /// no more than that to what it holds now.
  [[nodiscard]] std::uint64_t memory_ceiling(std::optional<std::uint64_t> growth = {}) const;

  /// From here on the caller keeps the time, and ends soon after the token asks it to.
  std::stop_token cooperate();
  /// Has the token ask for a stop, as a signal does. Returns whether the run cooperates yet.
  bool request_stop();
  [[nodiscard]] bool stop_requested() const noexcept { return stop_.stop_requested(); }

 private:
  void watch(const std::stop_token& run_is_over);
  void on_signal(int signal);
  void on_tick();
  void enforce_memory_limit() const;
  [[noreturn]] void abandon_run(std::string_view reason) const;

  Console* console_;
  const sigset_t signals_;  ///< Those that stop the run.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::stop_source stop_;

  const std::uint64_t memory_at_start_;  ///< The limit is on what the run adds to that.

  mutable std::mutex mutex_;  ///< Guards the next five.
  std::uint64_t memory_limit_;
  bool enforces_memory_ = true;
  bool cooperating_ = false;
  std::optional<double> time_limit_;
  std::optional<double> first_signal_time_;

  double next_look_at_files_ = 0;  ///< The watcher's own.
  std::jthread watcher_;
};

}  // namespace orbweave::cli
