// Team on the standard library's threads, for a build with neither oneTBB nor OpenMP. A job starts
// its own threads at its first parallel loop. They sleep between its loops, and end with it.
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <limits>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "kernels/team.hpp"

namespace orbweave::kernels {
namespace {

// The thread that makes it, in slot 0, and a worker in each other slot.
class Crew {
 public:
  using Work = FunctionRef<void(std::size_t slot)>;

  Crew(std::size_t size, ThreadObserver* observer) : size_(size), observer_(observer) {
    if (observer_ != nullptr) observer_->on_join(0);
  }
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew() {
    if (observer_ != nullptr) observer_->on_leave(0);
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  // Calls `work`, which must not throw, on every thread, and waits for them.
  void on_each_thread(Work work) {
    for (std::size_t slot = workers_.size() + 1; slot < size_; ++slot) {
      workers_.emplace_back([this, slot](const std::stop_token& stop) { serve(stop, slot); });
    }
    std::unique_lock lock(mutex_);
    work_ = &work;
    ++round_;
    unfinished_ = workers_.size();
    lock.unlock();
    begun_.notify_all();
    work(0);
    lock.lock();
    finished_.wait(lock, [&] { return unfinished_ == 0; });
  }

 private:
  void serve(const std::stop_token& stop, std::size_t slot) {
    if (observer_ != nullptr) observer_->on_join(slot);
    std::unique_lock lock(mutex_);
    for (std::uint64_t done = 0; begun_.wait(lock, stop, [&] { return round_ > done; }); ++done) {
      lock.unlock();
      (*work_)(slot);
      lock.lock();
      if (--unfinished_ == 0) finished_.notify_one();
    }
    if (observer_ != nullptr) observer_->on_leave(slot);
  }

  std::size_t size_;
  ThreadObserver* observer_;
  std::mutex mutex_;
  std::condition_variable_any begun_;
  std::condition_variable finished_;
  const Work* work_ = nullptr;
  std::uint64_t round_ = 0;
  std::size_t unfinished_ = 0;
  std::vector<std::jthread> workers_;  // Last, so that they end before what they use.
};

// Says which crew this thread's loops go to, for as long as it lives. Inside a task there is none,
// so a loop in a loop runs on one thread.
class CrewInCharge {
 public:
  explicit CrewInCharge(Crew* crew) : outer_(std::exchange(current(), crew)) {}
  CrewInCharge(const CrewInCharge&) = delete;
  CrewInCharge& operator=(const CrewInCharge&) = delete;
  ~CrewInCharge() { current() = outer_; }

  static Crew*& current() {
    thread_local Crew* crew = nullptr;
    return crew;
  }

 private:
  Crew* outer_;
};

}  // namespace

void Team::run(std::size_t size, ThreadObserver* observer, FunctionRef<void(const Team&)> job) {
  Crew crew(size, observer);
  const CrewInCharge in_charge(&crew);
  job(Team(size));
}

std::vector<unsigned> Team::pool_cpus() {
  return {};
}

bool Team::pool_places(std::size_t /*size*/) {
  return false;
}

std::size_t Team::pool_limit() {
  return std::numeric_limits<std::size_t>::max();
}

// Each thread begins with the task of its own number, and then takes the next that is free.
void Team::spread(std::size_t count, FunctionRef<void(std::size_t)> task) const {
  Crew* const crew = CrewInCharge::current();
  if (crew == nullptr) return kOneThread.for_each(count, task);

  const CrewInCharge busy(nullptr);
  std::atomic<std::size_t> next = crew->size();
  std::exception_ptr failure;
  std::atomic_flag has_failed;
  crew->on_each_thread([&](std::size_t slot) {
    try {
      for (std::size_t index = slot; index < count; index = next++) task(index);
    } catch (...) {
      if (!has_failed.test_and_set()) failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace orbweave::kernels
