// The program `orbweave`. docs/cli.md is its manual.
#include <cstddef>

#include "cli/commands.hpp"
#include "cli/program.hpp"

namespace orbweave::cli {
namespace {

Program orbweave_program() {
  Program program = {
      .name = "orbweave",
      .summary = "Finds cheap networks in graphs whose vertices cost something too."};
  for (const Problem& problem : problems()) program.commands.push_back(solve_command(problem));
  for (const auto command : {verify_command, info_command, convert_command}) {
    program.commands.push_back(command());
  }
  program.families = {generate_commands()};
  return program;
}

}  // namespace
}  // namespace orbweave::cli

int main(int argc, char** argv) {
  namespace cli = orbweave::cli;
  return cli::run_program([&](cli::Supervisor& supervisor) {
    const cli::Program program = cli::orbweave_program();
    cli::parse_command_line({argv, static_cast<std::size_t>(argc)}, program)(supervisor);
  });
}
