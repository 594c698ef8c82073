#include "solve/size_limit.hpp"

#include <cmath>
#include <string>

#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"
#include "runtime/memory.hpp"

namespace orbweave::solve {
namespace {

std::string as_steps(double steps) {
  return runtime::with_digits(steps, 3) + " steps";
}

[[noreturn]] void refuse(const SizeLimit& size_limit, double estimate, double limit,
                         std::string_view limit_name, std::string (*show)(double)) {
  const std::string need =
      std::isfinite(estimate) ? "up to " + show(estimate) : "over " + show(1e300);
  const std::string advice = size_limit.alternative.empty()
                                 ? ""
                                 : "; " + std::string(size_limit.alternative) + " fits any size";
  throw LimitError(std::string(size_limit.algorithm) + " would take " + need +
                   " on this instance, and " + std::string(limit_name) + " is " + show(limit) +
                   advice);
}

}  // namespace

double byte_limit(const runtime::Context& context) {
  return static_cast<double>(context.memory_limit ? *context.memory_limit : usable_memory());
}

void SizeLimit::refuse_past(double estimated_steps, double most_steps) const {
  if (estimated_steps <= most_steps) return;
  const bool could_end = std::isfinite(estimated_steps);
  if (could_end && context.monitor.has_time_limit()) return;
  refuse(*this, estimated_steps, most_steps,
         could_end ? "its budget without a time limit" : "its budget", as_steps);
}

bool SizeLimit::fits_in_memory(double bytes) const {
  return bytes <= byte_limit(context);
}

bool SizeLimit::may_choose(double bytes) const {
  if (fits_in_memory(bytes)) return true;
  context.recorder.count(runtime::Counter::kSkippedForMemory);
  return false;
}

void SizeLimit::refuse_past_memory(double estimated_bytes) const {
  if (fits_in_memory(estimated_bytes)) return;
  refuse(*this, estimated_bytes, byte_limit(context), "the memory limit", runtime::describe_bytes);
}

}  // namespace orbweave::solve
