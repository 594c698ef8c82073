// Turns a caller's thread settings into a running Team.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "kernels/team.hpp"
#include "orbweave/options.hpp"

namespace orbweave::runtime {

inline constexpr int kMaxThreads = 4096;

/// What is known of the processors that a process has been given.
struct Allotment {
  std::size_t cores = 1;             ///< The physical ones inside its affinity mask.
  std::optional<std::size_t> quota;  ///< Its cgroup's, in processors.
  /// Slurm's grant to each task. Like the quota it counts processors, which may be hardware
  /// threads, and it matters only where no mask holds the task to them.
  std::optional<std::size_t> per_task;

  /// That of the calling thread.
  [[nodiscard]] static Allotment own();

  /// The default thread count for each of so many processes, which share the cores and the quota.
  [[nodiscard]] std::size_t team_size(std::size_t sharers = 1) const;
};

/// The most threads of a team that could run at one time, if this thread started it: no more than
/// there are hardware threads for, and than the thread pool allows.
[[nodiscard]] std::size_t most_threads_at_once();

/// Lets this thread, and those that it starts, run on all of the process's processors again, if the
/// thread pool bound it before `main`. It is for a program: the library must keep its host's masks.
void unbind_main_thread();

/// Runs `job` with a team of `threads`. 0 takes the default of the thread's Allotment. With `pin`,
/// each thread is bound to one core until the job ends. Without it, a pool that binds its own
/// threads may do so only for a team that takes all cores.
/// Throws InputError for a count that is negative or above `kMaxThreads`.
void with_team(int threads, bool pin, kernels::FunctionRef<void(const kernels::Team&)> job);

/// The same for the team that `options` ask for, which may be a simulated one.
void with_team(const Options& options, kernels::FunctionRef<void(const kernels::Team&)> job);

/// Spreads pages that are not yet touched over the ordinary memory of the process's processors, so
/// that no one NUMA node serves every thread. Does nothing on one node, or for a small array.
void interleave(std::span<std::byte> memory);

}  // namespace orbweave::runtime
