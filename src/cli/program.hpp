// What the programs' `main` functions share.
#pragma once

#include "cli/supervisor.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::cli {

/// Runs `body` under a supervisor, reports how it failed, and returns the exit code.
[[nodiscard]] int run_program(kernels::FunctionRef<void(Supervisor&)> body);

}  // namespace orbweave::cli
