// The arguments of one solve, on the command line or in a row of a manifest.
#pragma once

#include <vector>

#include "cli/argument.hpp"
#include "job/job.hpp"

namespace orbweave::cli {

struct SolveRequest {
  job::JobRequest job;
  // How a command reports. A batch has its own way, and ignores these.
  bool stats = false;
  bool json = false;
  bool quiet = false;
};

/// A number of simulated cores.
[[nodiscard]] Value core_count(int& target);

/// They store their values in `request`.
[[nodiscard]] std::vector<Argument> job_arguments(const job::Problem& problem,
                                                  SolveRequest& request);

}  // namespace orbweave::cli
