// The command of any problem: read, solve, verify, write.
#pragma once

#include "cli/command.hpp"
#include "cli/job.hpp"

namespace orbweave::cli {

struct SolveRequest {
  JobRequest job;
  bool json = false;
  bool quiet = false;
};

/// `act` does the work, once the arguments are stored.
[[nodiscard]] Command solve_command(
    const Problem& problem, std::function<void(const Problem&, SolveRequest, Supervisor&)> act);

// The steps of the usual action.

[[nodiscard]] Job load_job(const Problem& problem, const SolveRequest& request,
                           Supervisor& supervisor);
[[nodiscard]] Answer solve_job(const Job& job, const Solver& solver, Supervisor& supervisor);
void report_answer(const Problem& problem, const SolveRequest& request, const Job& job,
                   const Answer& answer, Console& console);

}  // namespace orbweave::cli
