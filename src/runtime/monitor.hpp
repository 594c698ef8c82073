// Watches one solve for its caller: the time limit, the stop token, the memory and the progress.
// Only one thread may use a monitor, but for its const members.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "kernels/function_ref.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/memory_watch.hpp"
#include "runtime/recorder.hpp"

namespace orbweave::runtime {

inline constexpr std::string_view kExactName = "exact";

[[nodiscard]] inline bool asks_for_proof(const Options& options) {
  return options.algorithm == kExactName;
}

/// The search of the default preset is the first step of a proof, which has no other.
[[nodiscard]] inline Preset preset_of(const Options& options) {
  return asks_for_proof(options) ? Preset::kDefault : options.preset;
}

/// Whether a solve may go on for long after its first answer, so that it is worth saving answers
/// and logging gaps on the way.
[[nodiscard]] inline bool is_open_ended(const Options& options) {
  return options.preset == Preset::kStrong || asks_for_proof(options);
}

class Monitor {
 public:
  /// Throws InputError for a time limit that is negative or no number.
  Monitor(const Options& options, MemoryWatch& memory, Clock::time_point start);

  /// A monitor for a task on any thread. It has the same stops, and reports no progress.
  [[nodiscard]] Monitor for_task() const { return {options_, memory_, limits_}; }
  /// The same for a search, whose deadline may be earlier.
  [[nodiscard]] Monitor for_search() const;
  /// The same with no stops at all: for the short step that saves what is done.
  [[nodiscard]] Monitor without_stops() const;

  /// For one of several components: its search gets `of_work` of what a search may spend beyond
  /// the linear, and `of_time` of the time that is left for all.
  void set_shares(double of_work, double of_time);
  /// For a search that is one step of several: leaves it `share` of the time that it has.
  void shorten_search(double share);
  [[nodiscard]] double work_share() const noexcept { return limits_.work_share; }
  /// Whether the clock may end a search.
  [[nodiscard]] bool has_deadline() const noexcept { return std::isfinite(limits_.search); }
  [[nodiscard]] bool has_time_limit() const noexcept { return options_.time_limit.has_value(); }
  /// How much of the time for searching has passed.
  [[nodiscard]] double search_fraction() const { return elapsed() / limits_.search; }
  /// Seconds from the start of the call.
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(Clock::now() - limits_.start).count();
  }

  /// Notes how far the solve has come. The callback hears of it at the next poll.
  void set_progress(std::string_view activity, double fraction) noexcept {
    progress_ = {activity, fraction};
  }
  /// Notes it, and tells the callback at once.
  void report(const Progress& progress);

  /// Why the solve must stop, if it must. Any thread may ask, and a stop is never taken back.
  [[nodiscard]] std::optional<Status> stop_reason() const;
  /// Reports progress, and says why the solve must stop, if it must.
  [[nodiscard]] std::optional<Status> poll();
  /// For a step that has no use unless it finishes: throws LimitError if the solve must stop.
  void poll_or_throw();
  /// The same, cheap enough for a loop, since it polls once in a great many `steps`.
  void work_or_throw(std::size_t steps) {
    steps_ += steps;
    if (steps_ >= kStepsPerPoll) poll_or_throw();
  }

  /// For a search that is about to fill large arrays, between two polls: throws std::bad_alloc if
  /// they would pass the memory limit.
  void expect_allocation(std::size_t bytes) const;

  /// Runs a step that the caller can do without. If one of the three above ends it, or a failed
  /// allocation does, returns why.
  [[nodiscard]] std::optional<Status> attempt(kernels::FunctionRef<void()> step) const;

  /// Runs a step, and gives it up once it has told `work_or_throw` of about `most_steps`. Says
  /// whether it has finished. What the step tells must not depend on the team.
  [[nodiscard]] bool finishes_within(std::size_t most_steps, kernels::FunctionRef<void()> step);

  /// Runs a step that saves the gains of a search. If an allocation fails, it tries once more,
  /// since the memory may have been another thread's for a moment.
  void insist(kernels::FunctionRef<void()> step) const;

  /// For a step that a stop has left with nothing: throws as that stop would have.
  [[noreturn]] void give_up(Status stop) const;

 private:
  friend class AnswerScope;

  static constexpr std::size_t kStepsPerPoll = std::size_t{1} << 16;

  // All that other threads read.
  struct Limits {
    Clock::time_point start;
    double solve = 0;  // Both in seconds from the start, and perhaps infinite.
    double search = 0;
    double work_share = 1;
    bool stops = true;
    bool has_answer = false;  // Only then does the memory limit of the search hold.
  };

  Monitor(const Options& options, MemoryWatch& memory, const Limits& limits)
      : options_(options), memory_(memory), limits_(limits), reports_(false) {}

  const Options& options_;
  MemoryWatch& memory_;
  Limits limits_;
  bool reports_ = static_cast<bool>(options_.on_progress);
  Progress progress_{};
  std::size_t steps_ = 0;              // Since the last poll.
  std::size_t steps_left_ = SIZE_MAX;  // Until then, for `finishes_within`.
};

/// Tells a monitor that a stop would leave an answer, for as long as it lasts.
class AnswerScope {
 public:
  explicit AnswerScope(Monitor& monitor)
      : monitor_(monitor), before_(std::exchange(monitor.limits_.has_answer, true)) {}
  AnswerScope(const AnswerScope&) = delete;
  AnswerScope& operator=(const AnswerScope&) = delete;
  ~AnswerScope() { monitor_.limits_.has_answer = before_; }

 private:
  Monitor& monitor_;
  bool before_;
};

}  // namespace orbweave::runtime
