// The program `orbweave`. docs/cli.md is its manual.
#include <cstddef>

#include "cli/commands.hpp"
#include "cli/program.hpp"

int main(int argc, char** argv) {
  namespace cli = orbweave::cli;
  return cli::run_program([&](cli::Supervisor& supervisor) {
    const cli::Program program = cli::orbweave_program();
    cli::parse_command_line({argv, static_cast<std::size_t>(argc)}, program)(supervisor);
  });
}
