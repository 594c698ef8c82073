// What Team does in the same way on every thread pool.
#include "kernels/team.hpp"

#include <algorithm>
#include <atomic>

#include "kernels/simulation.hpp"

namespace orbweave::kernels {

Team::Team(Simulation& simulation) : size_(simulation.cores()), simulation_(&simulation) {}

void Team::fork(std::size_t count, FunctionRef<void(std::size_t)> task) const {
  if (simulation_ == nullptr) return spread(count, task);
  simulation_->fork(count, [&](std::size_t index, std::size_t /*core*/) { task(index); });
}

void Team::fork_in_order(std::size_t count, LaneTask task) const {
  if (simulation_ != nullptr) return simulation_->fork(count, task);
  alignas(64) std::atomic<std::size_t> next = 0;
  spread(std::min(size_, count), [&](std::size_t lane) {
    try {
      for (std::size_t index = next++; index < count; index = next++) task(index, lane);
    } catch (...) {
      next = count;
      throw;
    }
  });
}

}  // namespace orbweave::kernels
