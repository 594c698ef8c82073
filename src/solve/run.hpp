// What every call of a solver starts and ends with: check the options, start the clock and the
// threads, and add the statistics to the result.
#pragma once

#include <functional>

#include "kernels/function_ref.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/tuning.hpp"
#include "solve/invocation.hpp"

namespace orbweave::solve {

struct Request {
  const Options& options;
  const runtime::Tuning& tuning = runtime::kDefaultTuning;
  /// The problem's verifier, on the caller's instance.
  std::function<Verdict(const Result&, const VerifyOptions&)> verify;

  /// Throws InputError if there is a start, and it is not feasible.
  void check_start() const;
};

/// Calls `job` on this thread. Throws InputError for a bad time limit, epsilon or thread count.
[[nodiscard]] Result run(const Request& request,
                         kernels::FunctionRef<Result(const Invocation&)> job);

}  // namespace orbweave::solve
