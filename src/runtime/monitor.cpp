#include "runtime/monitor.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <limits>
#include <new>
#include <string>

#include "orbweave/error.hpp"
#include "runtime/assert.hpp"
#include "runtime/callback.hpp"
#include "runtime/memory.hpp"

namespace orbweave::runtime {
namespace {

struct OutOfSteps : std::exception {};

std::string describe_stop(Status stop) {
  if (stop == Status::kTimeLimit) return "the time limit passed";
  return stop == Status::kMemoryLimit ? std::string(kMemoryLimitReached) : "the run was stopped";
}

}  // namespace

Monitor::Monitor(const Options& options, MemoryWatch& memory, Clock::time_point start)
    : options_(options), memory_(memory), limits_{start} {
  limits_.solve = options.time_limit.value_or(std::numeric_limits<double>::infinity());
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
  const bool has_own_end = preset_of(options_) == Preset::kStrong && !options_.time_limit;
  const double end = has_own_end ? std::min(kStrongSeconds, limits_.solve) : limits_.solve;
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
  if (reports_) call_back(options_.on_progress, progress_);
}

std::optional<Status> Monitor::stop_reason() const {
  if (!limits_.stops) return std::nullopt;
  if (options_.stop_token.stop_requested()) return Status::kInterrupted;
  const double now = elapsed();
  if (memory_.is_exhausted(limits_.has_answer, now)) return Status::kMemoryLimit;
  if (now >= limits_.solve) return Status::kTimeLimit;
  return std::nullopt;
}

std::optional<Status> Monitor::poll() {
  if (reports_) call_back(options_.on_progress, progress_);
  return stop_reason();
}

void Monitor::poll_or_throw() {
  if (steps_ > steps_left_) throw OutOfSteps();
  steps_left_ -= std::exchange(steps_, 0);
  if (const std::optional<Status> stop = poll()) give_up(*stop);
}

void Monitor::give_up(Status stop) const {
  if (stop == Status::kMemoryLimit && memory_.has_failed()) throw std::bad_alloc();
  throw LimitError(describe_stop(stop) + " before there was a feasible answer");
}

void Monitor::expect_allocation(std::size_t bytes) const {
  if (limits_.stops && limits_.has_answer) memory_.check_room_for(bytes);
}

std::optional<Status> Monitor::attempt(kernels::FunctionRef<void()> step) const {
  try {
    step();
    return std::nullopt;
  } catch (const LimitError&) {
    const std::optional<Status> stop = stop_reason();
    if (!stop) throw;
    return stop;
  } catch (const std::bad_alloc&) {
    memory_.note_failed_allocation();
    return Status::kMemoryLimit;
  }
}

bool Monitor::finishes_within(std::size_t most_steps, kernels::FunctionRef<void()> step) {
  ORBWEAVE_ASSERT(steps_left_ > SIZE_MAX / 2, "no step with limited work holds another");
  steps_ = 0;
  steps_left_ = most_steps;
  bool has_finished = true;
  try {
    step();
  } catch (const OutOfSteps&) {
    has_finished = false;
  } catch (...) {
    steps_left_ = SIZE_MAX;
    throw;
  }
  steps_left_ = SIZE_MAX;
  return has_finished;
}

void Monitor::insist(kernels::FunctionRef<void()> step) const {
  try {
    return step();
  } catch (const std::bad_alloc&) {
    memory_.note_failed_allocation();
  }
  step();
}

}  // namespace orbweave::runtime
