// What one run of the pipeline gets from the levels above it, whatever its problem.
#pragma once

#include "orbweave/result.hpp"
#include "runtime/context.hpp"
#include "solve/reporter.hpp"

namespace orbweave::solve {

struct Invocation {
  runtime::Context& context;
  /// A feasible answer, in the instance's own numbers. Its lists may be in any order.
  const Result* start = nullptr;
  /// Null where the instance's answers are not yet answers for the caller.
  Reporter* reporter = nullptr;
};

}  // namespace orbweave::solve
