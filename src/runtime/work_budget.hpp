// What one task of a search may spend, with its random numbers and its counters. Work is counted in
// steps, of about one arc each, so a task does the same on any machine unless it is stopped.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/random.hpp"
#include "runtime/context.hpp"

namespace orbweave::runtime {

class WorkBudget {
 public:
  /// The task stops when `context` does. With a quota of 0, it is for steps that run to their end.
  WorkBudget(const Context& context, kernels::Random random, Steps quota = 0)
      : context_(context.for_task()), random_(random), quota_(quota) {}
  WorkBudget(const WorkBudget&) = delete;
  WorkBudget& operator=(const WorkBudget&) = delete;

  // Tasks count on their own, so that threads meet at the shared counters only once in a task.
  ~WorkBudget() {
    for (std::size_t index = 0; index < kCounterCount; ++index) {
      if (counts_[index] > 0) context_.recorder.count(static_cast<Counter>(index), counts_[index]);
    }
  }

  /// That of the task, which has one thread.
  [[nodiscard]] Context& context() noexcept { return context_; }
  [[nodiscard]] const Tuning& tuning() const noexcept { return context_.tuning; }
  [[nodiscard]] kernels::Random& random() noexcept { return random_; }

  [[nodiscard]] Steps spent() const noexcept { return spent_; }
  [[nodiscard]] Steps left() const noexcept { return quota_ > spent_ ? quota_ - spent_ : 0; }
  void spend(std::size_t steps) noexcept { spent_ += steps; }

  void count(Counter counter, std::size_t times = 1) noexcept {
    counts_[static_cast<std::size_t>(counter)] += times;
  }

  /// As in Monitor.
  void expect_allocation(std::size_t bytes) const { context_.monitor.expect_allocation(bytes); }

  /// Whether the run must end, so that even a step that has begun should be given up. Cheap enough
  /// for a loop.
  [[nodiscard]] bool stopped() {
    if (spent_ >= next_look_ && !stopped_) {
      next_look_ = spent_ + kStepsPerLook;
      stopped_ = context_.monitor.stop_reason().has_value();
    }
    return stopped_;
  }

  /// The same with a look at the clock, for after a long step.
  [[nodiscard]] bool stopped_now() {
    next_look_ = 0;
    return stopped();
  }

  /// Whether the task should begin nothing more.
  [[nodiscard]] bool exhausted() { return spent_ >= quota_ || stopped(); }

 private:
  static constexpr Steps kStepsPerLook = Steps{1} << 15;

  Context context_;
  kernels::Random random_;
  Steps quota_;
  Steps spent_ = 0;
  Steps next_look_ = 0;
  bool stopped_ = false;
  std::array<std::uint64_t, kCounterCount> counts_{};
};

}  // namespace orbweave::runtime
