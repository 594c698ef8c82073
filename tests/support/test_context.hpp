// An budget that nothing stops.
#pragma once

#include "runtime/work_budget.hpp"

namespace orbweave::testing {

inline runtime::WorkBudget test_budget(std::uint64_t seed = 0, runtime::Steps quota = 1ULL << 60) {
  static const Options options;
  return {runtime::Monitor(options), kernels::Random(seed), quota};
}

}  // namespace orbweave::testing
