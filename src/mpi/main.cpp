// The program `orbweave-mpi`. docs/clusters.md is its manual.
#include <cstddef>
#include <exception>
#include <optional>

#include "cli/program.hpp"
#include "mpi/commands.hpp"

namespace orbweave::mpi {
namespace {

void run_rank(std::span<const char* const> words, cli::Supervisor& supervisor) {
  World world(supervisor);
  cli::Program program = {
      .name = "orbweave-mpi",
      .summary = "Runs a batch, or one strong search, on all ranks. Start it with mpirun or srun.",
      .commands = {batch_command(world)}};
  for (const job::Problem& problem : job::problems())
    program.commands.push_back(strong_command(world, problem));
  std::optional<double> patience;
  for (cli::Command& command : program.commands) {
    command.arguments.push_back({"--patience", cli::positive_number(patience, "FACTOR"),
                                 "Wait this many times as long before giving a rank up"});
  }

  // The command line comes first, because its time limit also holds for the start of MPI.
  cli::Action action;
  std::exception_ptr misuse;
  try {
    action = cli::parse_command_line(words, program);
  } catch (...) {
    misuse = std::current_exception();
  }
  if (patience) world.set_patience(*patience);
  world.run([&] {
    if (!world.is_first()) supervisor.console().keep_to_errors();
    world.together([&] {
      if (misuse) std::rethrow_exception(misuse);
    });
    action(supervisor);
  });
}

}  // namespace
}  // namespace orbweave::mpi

int main(int argc, char** argv) {
  return orbweave::cli::run_program([&](orbweave::cli::Supervisor& supervisor) {
    orbweave::mpi::run_rank({argv, static_cast<std::size_t>(argc)}, supervisor);
  });
}
