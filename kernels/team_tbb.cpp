// Team on oneTBB. A job runs in an arena of its size, and leaves a host's limits as they are.
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/partitioner.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <oneapi/tbb/task_scheduler_observer.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <vector>

#include "kernels/race_detector.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {
namespace {

// oneTBB's workers linger in an arena after its work is done, and it does not report the exits
// that come after an observer has gone. So this one waits for them.
class ArenaObserver final : public tbb::task_scheduler_observer {
 public:
  ArenaObserver(tbb::task_arena& arena, ThreadObserver& observer)
      : tbb::task_scheduler_observer(arena),
        observer_(observer),
        occupied_(static_cast<std::size_t>(arena.max_concurrency())) {
    observe(true);
  }
  ArenaObserver(const ArenaObserver&) = delete;
  ArenaObserver& operator=(const ArenaObserver&) = delete;
  ~ArenaObserver() override {
    std::unique_lock lock(mutex_);
    closing_ = true;
    vacated_.wait(lock, [&] { return std::ranges::count(occupied_, true) == 0; });
    lock.unlock();
    observe(false);
  }

  void on_scheduler_entry(bool /*is_worker*/) override {
    const std::size_t slot = own_slot();
    std::unique_lock lock(mutex_);
    if (closing_) return;
    occupied_[slot] = true;
    lock.unlock();  // Joining may move the thread to another core, which is slow.
    observer_.on_join(slot);
  }

  void on_scheduler_exit(bool /*is_worker*/) override {
    const std::size_t slot = own_slot();
    const std::scoped_lock lock(mutex_);
    if (!occupied_[slot]) return;
    observer_.on_leave(slot);
    occupied_[slot] = false;
    vacated_.notify_one();
  }

 private:
  static std::size_t own_slot() {
    return static_cast<std::size_t>(tbb::this_task_arena::current_thread_index());
  }

  ThreadObserver& observer_;
  std::mutex mutex_;
  std::condition_variable vacated_;
  std::vector<bool> occupied_;
  bool closing_ = false;
};

}  // namespace

void Team::run(std::size_t size, ThreadObserver* observer, FunctionRef<void(const Team&)> job) {
  if (size == 1 && observer == nullptr) return job(Team());

  // oneTBB prints a warning when an arena asks for more threads than the process allows.
  const auto concurrency = static_cast<int>(std::min(size, pool_limit()));
  // An arena outlives its job until a worker has looked into it, so a burst of very short jobs
  // piles them up. The caller's own arena serves where it can.
  if (observer == nullptr && concurrency == tbb::this_task_arena::max_concurrency()) {
    return tbb::this_task_arena::isolate([&] { job(Team(size)); });
  }
  tbb::task_arena arena(concurrency);
  std::optional<ArenaObserver> arena_observer;
  if (observer != nullptr) arena_observer.emplace(arena, *observer);
  arena.execute([&] { job(Team(size)); });
}

std::vector<unsigned> Team::pool_cpus() {
  return {};
}

bool Team::pool_places(std::size_t /*size*/) {
  return false;
}

std::size_t Team::pool_limit() {
  return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

void Team::spread(std::size_t count, FunctionRef<void(std::size_t)> task) const {
  // Otherwise, cancelling a task that encloses this loop would cut the loop short in silence.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  ForkAndJoin loop;
  const auto announced = [&](std::size_t index) {
    const ForkAndJoin::Task announcement(loop);
    task(index);
  };
  if (count <= size_) {
    tbb::parallel_for(std::size_t{0}, count, announced, tbb::static_partitioner(), context);
  } else {
    tbb::parallel_for(std::size_t{0}, count, announced, tbb::simple_partitioner(), context);
  }
}

}  // namespace orbweave::kernels
