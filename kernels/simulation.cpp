#include "kernels/simulation.hpp"

#include <algorithm>
#include <cstdint>
#include <ctime>

#include "kernels/min_heap.hpp"

namespace orbweave::kernels {

double thread_seconds() noexcept {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

void Simulation::fork(std::size_t count, FunctionRef<void(std::size_t, std::size_t)> task) {
  const double saved_before = saved_;
  const double start = clock_();
  MinHeap<double> busy_until;
  double now = start;
  double longest = 0;
  for (std::size_t index = 0; index < count; ++index) {
    const auto [free_at, core] = index < cores_
                                     ? MinHeap<double>::Entry{0, static_cast<std::uint32_t>(index)}
                                     : busy_until.pop();
    const double began = now - saved_;
    task(index, core);
    now = clock_();
    const double ends_at = free_at + (now - saved_ - began);
    longest = std::max(longest, ends_at);
    if (count > cores_) busy_until.push(ends_at, core);
  }
  const double work = now - start;
  const double predicted = std::max(longest, work / static_cast<double>(cores_)) + kSecondsPerFork;
  saved_ = saved_before + work - predicted;
}

}  // namespace orbweave::kernels
