// Team on OpenMP. Each parallel region states its own size, which leaves a host's settings as they
// are. OpenMP may bind a thread that starts a region, and LLVM's even one that only asks about its
// places, so each such step keeps the caller's affinity.
#include <omp.h>

#include <atomic>
#include <exception>
#include <set>
#include <thread>
#include <vector>

#include "kernels/affinity.hpp"
#include "kernels/race_detector.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {
namespace {

// Tells an observer of a parallel region's threads for as long as it lives.
class Membership {
 public:
  Membership(std::size_t size, ThreadObserver* observer) : size_(size), observer_(observer) {
    on_each_thread(&ThreadObserver::on_join);
  }
  Membership(const Membership&) = delete;
  Membership& operator=(const Membership&) = delete;
  ~Membership() { on_each_thread(&ThreadObserver::on_leave); }

 private:
  void on_each_thread(void (ThreadObserver::*event)(std::size_t) noexcept) const {
    if (observer_ == nullptr) return;
#pragma omp parallel num_threads(static_cast<int>(size_))
    (observer_->*event)(static_cast<std::size_t>(omp_get_thread_num()));
  }

  std::size_t size_;
  ThreadObserver* observer_;
};

// OpenMP ends the process if it cannot start a thread. So the caller's pool grows before the job
// takes any memory, and only once as many plain threads have started, which throw if they cannot.
void grow_pool(std::size_t size) {
  thread_local std::size_t pool_size = 1;
  if (size > pool_size) {
    std::vector<std::jthread> trial(size - pool_size);
    for (std::jthread& thread : trial) thread = std::jthread([] {});
    trial.clear();
#pragma omp parallel num_threads(static_cast<int>(size))
    {
#pragma omp barrier
    }
  }
  if (size > 1) pool_size = size;  // A smaller region lets the other threads go.
}

bool binds_threads() {
  return omp_get_proc_bind() != omp_proc_bind_false;
}

// Empty if there is no such place.
std::vector<unsigned> cpus_of_place(int place) {
  std::vector<int> members(static_cast<std::size_t>(omp_get_place_num_procs(place)));
  omp_get_place_proc_ids(place, members.data());
  return {members.begin(), members.end()};
}

}  // namespace

void Team::run(std::size_t size, ThreadObserver* observer, FunctionRef<void(const Team&)> job) {
  if (size == 1 && observer == nullptr) return job(Team());

  const KeptAffinity kept;
  grow_pool(size);
  // OpenMP binds the caller only once, and ever after places the others as if it had stayed there.
  if (size > 1 && pool_places(size))
    AffinityMask(cpus_of_place(omp_get_place_num())).bind_this_thread();
  const Membership membership(size, observer);
  job(Team(size));
}

std::vector<unsigned> Team::pool_cpus() {
  if (!binds_threads()) return {};
  const KeptAffinity kept;
  std::set<unsigned> cpus;
  for (int place = 0; place < omp_get_num_places(); ++place) {
    for (const unsigned cpu : cpus_of_place(place)) cpus.insert(cpu);
  }
  return {cpus.begin(), cpus.end()};
}

// A team of one starts no region. But OpenMP binds the main thread to the first place, and each
// thread that the main one starts inherits that mask.
bool Team::pool_places(std::size_t size) {
  if (!binds_threads()) return false;
  const AffinityMask own = AffinityMask::of_thread();
  const KeptAffinity kept;
  if (omp_get_level() > 0) return false;
  return size > 1 || own == AffinityMask(cpus_of_place(0));
}

std::size_t Team::pool_limit() {
  const KeptAffinity kept;
  const bool may_fork = omp_get_active_level() < omp_get_max_active_levels();
  return may_fork ? static_cast<std::size_t>(omp_get_thread_limit()) : 1;
}

void Team::spread(std::size_t count, FunctionRef<void(std::size_t)> task) const {
  // An exception that leaves a parallel region ends the process.
  std::exception_ptr failure;
  std::atomic_flag has_failed;
  {
    ForkAndJoin loop;
    const auto guarded = [&](std::size_t index) {
      const ForkAndJoin::Task announcement(loop);
      try {
        task(index);
      } catch (...) {
        if (!has_failed.test_and_set()) failure = std::current_exception();
      }
    };
    if (count <= size_) {
#pragma omp parallel for num_threads(static_cast<int>(size_)) schedule(static, 1)
      for (std::size_t index = 0; index < count; ++index) guarded(index);
    } else {
#pragma omp parallel for num_threads(static_cast<int>(size_)) schedule(dynamic)
      for (std::size_t index = 0; index < count; ++index) guarded(index);
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace orbweave::kernels
