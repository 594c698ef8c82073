// What one task of a search may spend, and its random numbers. Work is counted in steps, of about
// one arc each, so a task does the same on any machine unless the clock or the caller stops it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/random.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::runtime {

using Steps = std::uint64_t;

class WorkBudget {
 public:
  WorkBudget(const runtime::Monitor& monitor, kernels::Random random, Steps quota)
      : monitor_(monitor.for_task()), random_(random), quota_(quota) {}

  [[nodiscard]] kernels::Random& random() noexcept { return random_; }
  [[nodiscard]] runtime::Monitor& monitor() noexcept { return monitor_; }
  [[nodiscard]] Steps spent() const noexcept { return spent_; }
  [[nodiscard]] Steps left() const noexcept { return quota_ > spent_ ? quota_ - spent_ : 0; }

  void spend(std::size_t steps) noexcept { spent_ += steps; }

  /// Whether the run must end, so that even a step that has begun should be given up. Cheap enough
  /// for a loop.
  [[nodiscard]] bool stopped() {
    if (spent_ >= next_look_ && !stopped_) {
      next_look_ = spent_ + kStepsPerLook;
      stopped_ = monitor_.stop_reason().has_value();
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

  runtime::Monitor monitor_;
  kernels::Random random_;
  Steps quota_;
  Steps spent_ = 0;
  Steps next_look_ = 0;
  bool stopped_ = false;
};

}  // namespace orbweave::runtime
