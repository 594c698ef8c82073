#include "runtime/threads.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kernels/simulation.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"
#include "runtime/cgroup.hpp"
#include "runtime/memory.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

// A smaller array stays in cache, and may share its pages with other data.
constexpr std::size_t kLeastInterleavedBytes = std::size_t{4} << 20;

// A pool that binds its own threads has narrowed the caller's mask to one place, and so only the
// pool still knows what the process was given.
CpuSet pool_cpus_or(CpuSet mask) {
  CpuSet cpus = kernels::Team::pool_cpus();
  return cpus.empty() ? std::move(mask) : std::move(cpus);
}

CpuSet usable_cpus() {
  return pool_cpus_or(Topology::host().thread_cpus());
}

// The mask is read on each call. The quota takes a dozen files, and is read once.
std::size_t default_team_size() {
  static const std::optional<std::size_t> quota = cpu_quota();
  return team_size_for(Topology::host().count_cores(usable_cpus()), quota);
}

void check_count(int count, const std::string& name) {
  if (count >= 0 && count <= kMaxThreads) return;
  throw InputError(name + " " + std::to_string(count) + " is not between 0 and " +
                   std::to_string(kMaxThreads));
}

// Gives each slot a core, in turn, and gives each thread its own mask back when it leaves.
class Pinning final : public kernels::ThreadObserver {
 public:
  explicit Pinning(std::size_t slots)
      : cores_(machine_.split_by_core(usable_cpus())), former_masks_(slots) {}

  void on_join(std::size_t slot) noexcept override {
    if (cores_.empty()) return;
    skip_if_out_of_memory([&] {
      former_masks_[slot] = machine_.thread_cpus();
      machine_.bind_thread(cores_[slot % cores_.size()]);
    });
  }

  void on_leave(std::size_t slot) noexcept override {
    if (former_masks_[slot].empty()) return;
    skip_if_out_of_memory([&] { machine_.bind_thread(std::exchange(former_masks_[slot], {})); });
  }

 private:
  const Topology& machine_ = Topology::host();
  std::vector<CpuSet> cores_;
  std::vector<CpuSet> former_masks_;
};

}  // namespace

std::size_t team_size_for(std::size_t cores, std::optional<std::size_t> quota) {
  return std::clamp<std::size_t>(std::min(cores, quota.value_or(cores)), 1, kMaxThreads);
}

void with_team(int threads, bool pin, kernels::FunctionRef<void(const kernels::Team&)> job) {
  check_count(threads, "the thread count");
  const std::size_t size = threads > 0 ? static_cast<std::size_t>(threads) : default_team_size();
  std::optional<Pinning> pinning;
  if (pin) pinning.emplace(size);
  kernels::Team::run(size, pinning ? &*pinning : nullptr, job);
}

void with_team(const Options& options, kernels::FunctionRef<void(const kernels::Team&)> job) {
  if (options.simulated_cores == 0) return with_team(options.threads, options.pin, job);
  check_count(options.threads, "the thread count");
  check_count(options.simulated_cores, "the number of simulated cores");
  kernels::Simulation simulation(static_cast<std::size_t>(options.simulated_cores));
  job(kernels::Team(simulation));
}

void interleave(std::span<std::byte> memory) {
  if (memory.size() < kLeastInterleavedBytes) return;
  // Not the caller's own mask: it may be pinned to one core.
  const Topology& machine = Topology::host();
  const std::vector<unsigned> nodes = machine.nodes_near(pool_cpus_or(machine.process_cpus()));
  if (nodes.size() > 1) machine.interleave(memory, nodes);
}

}  // namespace orbweave::runtime

int orbweave::usable_threads() {
  return static_cast<int>(runtime::default_team_size());
}
