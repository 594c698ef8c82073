// The command of any problem: read, solve, verify, write.
#pragma once

#include "cli/command.hpp"
#include "cli/job_arguments.hpp"

namespace orbweave::cli {

/// `act` does the work, once the arguments are stored. `problem` must outlive the command.
[[nodiscard]] Command solve_command(
    const job::Problem& problem,
    std::function<void(const job::Problem&, SolveRequest, Supervisor&)> act);

// The steps of the usual action.

[[nodiscard]] job::Job load_job(const job::Problem& problem, const SolveRequest& request,
                                Supervisor& supervisor);
[[nodiscard]] Answer solve_job(const job::Job& job, const job::Solver& solver,
                               Supervisor& supervisor);
void report_answer(const job::Problem& problem, const SolveRequest& request, const job::Job& job,
                   const Answer& answer, Console& console);

}  // namespace orbweave::cli
