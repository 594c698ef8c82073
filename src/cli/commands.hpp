// The program's commands. Each has a source file or a folder of its name.
#pragma once

#include "cli/command.hpp"
#include "job/problem.hpp"

namespace orbweave::cli {

[[nodiscard]] Command solve_command(const job::Problem& problem);
[[nodiscard]] Command verify_command();
[[nodiscard]] Command export_command();
[[nodiscard]] Command info_command();
[[nodiscard]] Command convert_command();
[[nodiscard]] Command batch_command();
[[nodiscard]] Command report_command();
[[nodiscard]] Command scale_command();
[[nodiscard]] CommandFamily generate_commands();

/// All of them.
[[nodiscard]] Program orbweave_program();

}  // namespace orbweave::cli
