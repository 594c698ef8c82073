// Turns a caller's thread settings into a running Team.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "kernels/team.hpp"
#include "orbweave/options.hpp"

namespace orbweave::runtime {

inline constexpr int kMaxThreads = 4096;

/// The default thread count for so many physical cores, under a quota of so many processors.
[[nodiscard]] std::size_t team_size_for(std::size_t cores, std::optional<std::size_t> quota);

/// Runs `job` with a team of `threads`. 0 takes the physical cores inside the affinity mask, capped
/// by the cgroup's quota. With `pin`, each thread is bound to one core until the job ends.
/// Throws InputError for a count that is negative or above `kMaxThreads`.
void with_team(int threads, bool pin, kernels::FunctionRef<void(const kernels::Team&)> job);

/// The same for the team that `options` ask for, which may be a simulated one.
void with_team(const Options& options, kernels::FunctionRef<void(const kernels::Team&)> job);

/// Spreads pages that are not yet touched over the NUMA nodes that the process may run on, so that
/// no one node's memory serves every thread. Does nothing on one node, or for a small array.
void interleave(std::span<std::byte> memory);

}  // namespace orbweave::runtime
