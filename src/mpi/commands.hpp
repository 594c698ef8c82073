// The commands of `orbweave-mpi`. `world` must outlive them.
#pragma once

#include "cli/command.hpp"
#include "job/problem.hpp"
#include "mpi/world.hpp"

namespace orbweave::mpi {

[[nodiscard]] cli::Command batch_command(World& world);
[[nodiscard]] cli::Command strong_command(World& world, const job::Problem& problem);

}  // namespace orbweave::mpi
