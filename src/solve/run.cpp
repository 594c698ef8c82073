#include "solve/run.hpp"

#include <optional>

#include "kernels/levels.hpp"
#include "runtime/threads.hpp"

namespace orbweave::solve {
namespace {

void check_epsilon(std::optional<double> epsilon) {
  if (epsilon && !(*epsilon >= kernels::Levels::kLeastSlack && *epsilon <= 1000)) {
    throw InputError("epsilon must be from 0.001 to 1000");
  }
}

}  // namespace

Result run(const Options& options,
           kernels::FunctionRef<Result(const kernels::Team&, runtime::Monitor&)> job) {
  runtime::Monitor monitor(options);
  check_epsilon(options.epsilon);
  Result result;
  runtime::with_team(options.threads, options.pin, [&](const kernels::Team& team) {
    const auto with_threads = [&team](Result answer) {
      answer.threads = static_cast<int>(team.size());
      return answer;
    };
    monitor.exchange_completion(with_threads);
    result = with_threads(job(team, monitor));
  });
  return result;
}

}  // namespace orbweave::solve
