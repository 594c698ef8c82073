#include "solve/run.hpp"

#include <optional>

#include "kernels/levels.hpp"
#include "runtime/callback.hpp"
#include "runtime/threads.hpp"

namespace orbweave::solve {
namespace {

void check_epsilon(std::optional<double> epsilon) {
  if (epsilon && !(*epsilon >= kernels::Levels::kLeastSlack && *epsilon <= 1000)) {
    throw InputError("epsilon must be from 0.001 to 1000");
  }
}

}  // namespace

void Request::check_start() const {
  if (options.start == nullptr) return;
  // A simulation must see all the work on its one thread.
  const int threads = options.simulated_cores > 0 ? 1 : options.threads;
  const Verdict verdict =
      verify(*options.start,
             {.components = options.components, .check_claims = false, .threads = threads});
  if (!verdict.ok()) throw InputError("the answer to start from is not feasible: " + verdict.fault);
}

Result run(const Request& request, kernels::FunctionRef<Result(const Invocation&)> job) {
  const runtime::Clock::time_point start = runtime::Clock::now();
  const Options& options = request.options;
  check_epsilon(options.epsilon);
  // Inside the team, this thread may be pinned to one core.
  const std::size_t at_once = options.threads == 1 ? 1 : runtime::most_threads_at_once();
  Result result;
  runtime::with_team(options, [&](const kernels::Team& team) {
    runtime::RootContext context(options, team, request.tuning, start);
    CallerReporter reporter(options, context, at_once);
    try {
      result = job({context, options.start, &reporter});
    } catch (const runtime::CallbackFailure& failure) {
      std::rethrow_exception(failure.cause);
    }
    reporter.complete(result);
    // Some step may have done without the memory, and then the answer is not the usual one.
    if (result.status == Status::kFeasible && context.has_failed_to_allocate()) {
      result.status = Status::kMemoryLimit;
    }
  });
  return result;
}

}  // namespace orbweave::solve
