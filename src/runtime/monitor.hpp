// Watches one solve for its caller: the time limit, the stop token and the callbacks.
// Only the thread that called the solver may use it, but for its const members.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>

#include "kernels/function_ref.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave::runtime {

class Monitor {
 public:
  /// Starts the clock. Throws InputError for a time limit that is negative or no number.
  explicit Monitor(const Options& options);

  /// A monitor for a task on any thread. It has the same deadline and stop token, and reports no
  /// progress.
  [[nodiscard]] Monitor for_task() const { return {options_, limits_}; }

  /// The same for a search, whose deadline may be earlier.
  [[nodiscard]] Monitor for_search() const;

  /// The same with no deadline and no stop token: for the short step that saves what is done.
  [[nodiscard]] Monitor without_stops() const;

  /// For one of several parts: its search gets `of_work` of what a search may spend beyond the
  /// linear, and `of_time` of the time that is left for all.
  void set_shares(double of_work, double of_time);
  /// For a search that is one step of several: leaves it `share` of the time that it has.
  void shorten_search(double share);
  [[nodiscard]] double work_share() const noexcept { return limits_.work_share; }
  [[nodiscard]] bool searches() const noexcept { return options_.preset != Preset::kPlain; }
  [[nodiscard]] bool searches_to_a_deadline() const noexcept {
    return options_.preset == Preset::kStrong;
  }

  /// How much of the time for searching has passed.
  [[nodiscard]] double search_fraction() const { return elapsed() / limits_.search; }

  /// Notes how far the solve has come. The callback hears of it at the next look at the clock.
  void set_progress(std::string_view phase, double fraction) noexcept {
    progress_ = {phase, fraction};
  }

  /// Notes it, and tells the callback at once.
  void report(const Progress& progress);

  /// Turns the answer of the part in hand into one for the caller.
  using Completion = std::function<Result(Result)>;
  /// Returns the one that it replaces. While there is none, no answer is offered.
  Completion exchange_completion(Completion completion) {
    return std::exchange(completion_, std::move(completion));
  }

  /// If `Options::on_answer` is due for a call, has `make` build the best answer so far, and gives
  /// it that. Returns whether it was due. The call may be long, so look for a stop after it.
  bool offer_answer(kernels::FunctionRef<Result()> make);

  /// Why the solve must stop, if it must. Any thread may ask, and a stop is never taken back.
  [[nodiscard]] std::optional<Status> stop_reason() const;

  /// Reports progress, and says why the solve must stop, if it must.
  [[nodiscard]] std::optional<Status> poll();

  /// For a phase with no feasible answer to fall back on: throws LimitError if the solve must stop.
  void poll_or_throw();

  /// The same, cheap enough for a loop, since it polls once in a great many `steps`.
  void work_or_throw(std::size_t steps) {
    steps_ += steps;
    if (steps_ >= kStepsPerPoll) poll_or_throw();
  }

  /// Runs a step that may throw as those two do. Returns false if it did.
  [[nodiscard]] bool finishes(kernels::FunctionRef<void()> step) const;

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::size_t kStepsPerPoll = std::size_t{1} << 16;

  // All that other threads read.
  struct Limits {
    Clock::time_point start = Clock::now();
    double solve;  // Both in seconds from the start, and perhaps infinite.
    double search;
    double work_share = 1;
    bool stops = true;
  };

  Monitor(const Options& options, const Limits& limits)
      : options_(options), limits_(limits), reports_(false) {}

  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(Clock::now() - limits_.start).count();
  }

  const Options& options_;
  Limits limits_;
  bool reports_ = static_cast<bool>(options_.on_progress);
  Progress progress_{};
  std::size_t steps_ = 0;
  Completion completion_;
  double next_answer_time_ = 0;
  std::optional<Weight> offered_cost_;
};

}  // namespace orbweave::runtime
