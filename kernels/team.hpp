// The threads of one job. This is the whole interface to the thread pool: team_tbb.cpp and
// team_openmp.cpp each implement it, so no other file sees oneTBB or OpenMP.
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

class Team {
 public:
  /// The calling thread alone.
  Team() = default;

  /// Calls `job` on this thread, with a team of `size` that lasts for the call.
  static void run(std::size_t size, ThreadObserver* observer, FunctionRef<void(const Team&)> job);

  /// The processors over which the pool binds its own threads, as OpenMP does under OMP_PROC_BIND,
  /// in ascending order. Empty if it binds none.
  [[nodiscard]] static std::vector<unsigned> pool_cpus();

  /// How many ways to split work. The pool may have fewer threads, so tasks must not wait for each
  /// other.
  [[nodiscard]] std::size_t size() const noexcept { return size_; }

  /// Runs `task(0)` to `task(count - 1)`, and waits for them. Up to `size()` tasks, the same index
  /// tends to go to the same thread, and so to a warm cache; more than that are balanced by load.
  /// If tasks throw, one of the exceptions reaches the caller.
  void for_each(std::size_t count, FunctionRef<void(std::size_t)> task) const {
    if (size_ > 1 && count > 1) {
      spread(count, task);
      return;
    }
    for (std::size_t index = 0; index < count; ++index) task(index);
  }

 private:
  explicit Team(std::size_t size) : size_(size) {}
  void spread(std::size_t count, FunctionRef<void(std::size_t)> task) const;

  std::size_t size_ = 1;
};

inline constexpr Team kOneThread{};

}  // namespace orbweave::kernels
