// What the steps of a search need in a test. Nothing stops them.
#pragma once

#include "runtime/tolerance.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::testing {

inline runtime::WorkBudget test_budget(std::uint64_t seed = 0, runtime::Steps quota = 1ULL << 60,
                                       bool use_metis = false) {
  static const Options options;
  static const runtime::RootContext root(options);
  runtime::Context context = root.for_task();
  context.use_metis = use_metis;
  return {context, kernels::Random(seed), quota};
}

inline constexpr runtime::Tolerance kIntegers(/*integral=*/true, /*terms=*/100);

}  // namespace orbweave::testing
