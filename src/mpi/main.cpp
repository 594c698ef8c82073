// The program `orbweave-mpi`. docs/clusters.md is its manual.
#include <cstddef>

#include "cli/program.hpp"
#include "mpi/commands.hpp"

namespace orbweave::mpi {
namespace {

void run_rank(std::span<const char* const> words, cli::Supervisor& supervisor) {
  World world;  // After the supervisor, so that MPI's threads leave the signals to it.
  if (!world.is_first()) supervisor.console().keep_to_errors();

  cli::Program program = {
      .name = "orbweave-mpi",
      .summary = "Runs a batch, or one strong search, on all ranks. Start it with mpirun or srun.",
      .commands = {batch_command(world)}};
  for (const job::Problem& problem : job::problems())
    program.commands.push_back(strong_command(world, problem));
  cli::Action action;
  try {
    world.together([&] { action = cli::parse_command_line(words, program); });
    action(supervisor);
  } catch (...) {
    // Once one rank has failed, the launcher signals the others, which must not report that too.
    supervisor.cooperate();
    throw;
  }
  world.part();
}

}  // namespace
}  // namespace orbweave::mpi

int main(int argc, char** argv) {
  return orbweave::cli::run_program([&](orbweave::cli::Supervisor& supervisor) {
    orbweave::mpi::run_rank({argv, static_cast<std::size_t>(argc)}, supervisor);
  });
}
