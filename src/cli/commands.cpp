#include "cli/commands.hpp"

namespace orbweave::cli {

Program orbweave_program() {
  Program program = {
      .name = "orbweave",
      .summary = "Finds cheap networks in graphs whose vertices cost something too."};
  for (const job::Problem& problem : job::problems())
    program.commands.push_back(solve_command(problem));
  program.commands.insert(program.commands.end(),
                          {verify_command(), export_command(), info_command(), convert_command(),
                           batch_command(), report_command(), scale_command()});
  program.families = {generate_commands()};
  return program;
}

}  // namespace orbweave::cli
