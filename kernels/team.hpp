// The threads of one job. This is the whole interface to the thread pool: team_tbb.cpp,
// team_openmp.cpp and team_threads.cpp each implement it, so no other file sees oneTBB or OpenMP.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/function_ref.hpp"

namespace orbweave::kernels {

/// Hears of each thread as it joins and leaves a team, on that thread. A thread may come and go
/// many times, and all have left when `Team::run` returns.
class ThreadObserver {
 public:
  virtual ~ThreadObserver() = default;
  /// Slots are below the team's size, and no two of its threads hold the same one at once.
  virtual void on_join(std::size_t slot) noexcept = 0;
  virtual void on_leave(std::size_t slot) noexcept = 0;
};

class Simulation;

class Team {
 public:
  using LaneTask = FunctionRef<void(std::size_t index, std::size_t lane)>;

  /// The calling thread alone.
  Team() = default;
  /// The calling thread in place of the simulation's cores.
  explicit Team(Simulation& simulation);

  /// Calls `job` on this thread, with a team of `size` that lasts for the call. The thread has its
  /// own affinity mask again afterwards.
  static void run(std::size_t size, ThreadObserver* observer, FunctionRef<void(const Team&)> job);

  /// The processors over which the pool binds its own threads, as OpenMP does under OMP_PROC_BIND,
  /// in ascending order. Empty if it binds none.
  [[nodiscard]] static std::vector<unsigned> pool_cpus();
  /// Whether the pool, and not the host, would choose the processors for a team of `size` on this
  /// thread. It chooses the same ones for every team, however many run side by side.
  [[nodiscard]] static bool pool_places(std::size_t size);
  /// The most threads that the pool would give a team on this thread.
  [[nodiscard]] static std::size_t pool_limit();

  /// How many ways to split work. The pool may have fewer threads, so tasks must not wait for each
  /// other.
  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  /// Null for a team of real threads.
  [[nodiscard]] const Simulation* simulation() const noexcept { return simulation_; }

  /// Runs `task(0)` to `task(count - 1)`, and waits for them. Up to `size()` tasks, the same index
  /// tends to go to the same thread, and so to a warm cache; more than that are balanced by load.
  /// If tasks throw, one of the exceptions reaches the caller.
  void for_each(std::size_t count, FunctionRef<void(std::size_t)> task) const {
    if (size_ > 1 && count > 1) {
      fork(count, task);
      return;
    }
    for (std::size_t index = 0; index < count; ++index) task(index);
  }

  /// The same as a dynamic loop: the tasks begin in order, each on the lane that is free first, so
  /// long ones should come early. Lanes are below `size()`, and run one task at a time, so each can
  /// have its own scratch memory. Which lane a task gets is a matter of chance.
  void for_each_in_order(std::size_t count, LaneTask task) const {
    if (size_ > 1 && count > 1) {
      fork_in_order(count, task);
      return;
    }
    for (std::size_t index = 0; index < count; ++index) task(index, 0);
  }

 private:
  explicit Team(std::size_t size) : size_(size) {}

  void fork(std::size_t count, FunctionRef<void(std::size_t)> task) const;
  void fork_in_order(std::size_t count, LaneTask task) const;
  /// On the thread pool.
  void spread(std::size_t count, FunctionRef<void(std::size_t)> task) const;

  std::size_t size_ = 1;
  Simulation* simulation_ = nullptr;
};

inline constexpr Team kOneThread{};

}  // namespace orbweave::kernels
