#include "runtime/monitor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "orbweave/error.hpp"

namespace orbweave::runtime {

Monitor::Monitor(const Options& options) : options_(options) {
  limits_.solve = limits_.search =
      options.time_limit.value_or(std::numeric_limits<double>::infinity());
  if (std::isnan(limits_.solve) || limits_.solve < 0) {
    throw InputError("the time limit must be 0 seconds or more");
  }
  set_shares(1, 1);
}

Monitor Monitor::for_search() const {
  Monitor copy = for_task();
  copy.limits_.solve = limits_.search;
  return copy;
}

Monitor Monitor::without_stops() const {
  Monitor copy = for_task();
  copy.limits_.stops = false;
  return copy;
}

void Monitor::set_shares(double of_work, double of_time) {
  limits_.work_share = of_work;
  const bool has_own_end = searches_to_a_deadline() && !options_.time_limit;
  const double end = has_own_end ? kStrongSeconds : limits_.solve;
  if (std::isinf(end) && of_time > 0) {
    limits_.search = end;
    return;
  }
  const double now = std::min(elapsed(), end);
  limits_.search = of_time > 0 ? now + of_time * (end - now) : 0;
}

void Monitor::shorten_search(double share) {
  const double now = elapsed();
  if (now < limits_.search) limits_.search = now + share * (limits_.search - now);
}

void Monitor::report(const Progress& progress) {
  progress_ = progress;
  if (reports_) options_.on_progress(progress_);
}

bool Monitor::offer_answer(kernels::FunctionRef<Result()> make) {
  constexpr double kLeastPause = 1;
  constexpr double kPausePerSecondTaken = 9;
  if (!completion_ || !options_.on_answer || !searches_to_a_deadline()) return false;
  const double begin = elapsed();
  if (begin < next_answer_time_ || stop_reason()) return false;

  Result answer = completion_(make());
  if (answer.status != Status::kOptimal) answer.status = Status::kInterrupted;
  if (!offered_cost_ || answer.cost < *offered_cost_) {
    offered_cost_ = answer.cost;
    options_.on_answer(answer);
  }
  const double end = elapsed();
  next_answer_time_ = end + std::max(kLeastPause, kPausePerSecondTaken * (end - begin));
  return true;
}

bool Monitor::finishes(kernels::FunctionRef<void()> step) const {
  try {
    step();
    return true;
  } catch (const LimitError&) {
    if (!stop_reason()) throw;
    return false;
  }
}

std::optional<Status> Monitor::stop_reason() const {
  if (!limits_.stops) return std::nullopt;
  if (options_.stop_token.stop_requested()) return Status::kInterrupted;
  if (std::isfinite(limits_.solve) && elapsed() >= limits_.solve) return Status::kTimeLimit;
  return std::nullopt;
}

std::optional<Status> Monitor::poll() {
  if (reports_) options_.on_progress(progress_);
  return stop_reason();
}

void Monitor::poll_or_throw() {
  steps_ = 0;
  if (const std::optional<Status> stop = poll()) {
    throw LimitError(stop == Status::kTimeLimit
                         ? "the time limit passed before there was a feasible answer"
                         : "the run was stopped before there was a feasible answer");
  }
}

}  // namespace orbweave::runtime
