// The program's commands. Each has a source file of its name.
#pragma once

#include "cli/command.hpp"
#include "cli/problem.hpp"

namespace orbweave::cli {

[[nodiscard]] Command solve_command(const Problem& problem);
[[nodiscard]] Command verify_command();
[[nodiscard]] Command info_command();
[[nodiscard]] Command convert_command();
[[nodiscard]] CommandFamily generate_commands();

}  // namespace orbweave::cli
