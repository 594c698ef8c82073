#include "runtime/threads.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "kernels/affinity.hpp"
#include "kernels/simulation.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"
#include "runtime/cgroup.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

using kernels::AffinityMask;

// A smaller array stays in cache, and may share its pages with other data.
constexpr std::size_t kLeastInterleavedBytes = std::size_t{4} << 20;

// A pool that binds its own threads has narrowed the caller's mask to one place, and so only the
// pool still knows what the process was given.
CpuSet pool_cpus_or(CpuSet mask) {
  CpuSet cpus = kernels::Team::pool_cpus();
  return cpus.empty() ? std::move(mask) : std::move(cpus);
}

CpuSet usable_cpus() {
  return pool_cpus_or(AffinityMask::of_thread().cpus());
}

// Anything but a positive whole number sets no limit.
std::optional<std::size_t> slurm_cpus_per_task() {
  const char* const value = secure_getenv("SLURM_CPUS_PER_TASK");
  const std::string_view text = value != nullptr ? value : "";
  const char* const end = text.data() + text.size();
  std::size_t count = 0;
  const bool is_number = std::from_chars(text.data(), end, count).ptr == end;
  return is_number && count > 0 ? std::optional(count) : std::nullopt;
}

void check_count(int count, const std::string& name) {
  if (count >= 0 && count <= kMaxThreads) return;
  throw InputError(name + " " + std::to_string(count) + " is not between 0 and " +
                   std::to_string(kMaxThreads));
}

// Binds the slots to `places` in turn, and gives each thread its own mask back when it leaves.
class Placement final : public kernels::ThreadObserver {
 public:
  Placement(std::size_t slots, const std::vector<CpuSet>& places)
      : places_(places.begin(), places.end()), former_masks_(slots, places_.front()) {}

  void on_join(std::size_t slot) noexcept override {
    former_masks_[slot] = AffinityMask::of_thread();
    places_[slot % places_.size()].bind_this_thread();
  }

  void on_leave(std::size_t slot) noexcept override { former_masks_[slot].bind_this_thread(); }

 private:
  std::vector<AffinityMask> places_;
  std::vector<AffinityMask> former_masks_;
};

// Empty if the team's threads should stay where they are.
std::vector<CpuSet> places_for(std::size_t size, bool pin) {
  if (pin) return Topology::host().split_by_core(usable_cpus());
  if (!kernels::Team::pool_places(size)) return {};
  // The cores that a team leaves are for other teams, of this process or another. The pool would
  // put them all on its first places, so the system must be free to spread them.
  const CpuSet cpus = usable_cpus();
  if (size < Topology::host().count_cores(cpus)) return {cpus};
  return {};
}

}  // namespace

// The mask is read on each call. The quota takes a dozen files, and a host may change its
// environment on another thread, so those are read once.
Allotment Allotment::own() {
  static const std::optional<std::size_t> quota = cpu_quota();
  static const std::optional<std::size_t> per_task = slurm_cpus_per_task();
  return {Topology::host().count_cores(usable_cpus()), quota, per_task};
}

std::size_t Allotment::team_size(std::size_t sharers) const {
  const std::size_t share =
      std::min(cores, quota.value_or(cores)) / std::max<std::size_t>(sharers, 1);
  return std::clamp<std::size_t>(std::min(share, per_task.value_or(share)), 1, kMaxThreads);
}

std::size_t most_threads_at_once() {
  // A host may have bound the caller more narrowly than the pool's threads.
  const std::size_t processors =
      std::max(usable_cpus().size(), AffinityMask::of_thread(getpid()).count());
  return std::max<std::size_t>(1, std::min(processors, kernels::Team::pool_limit()));
}

void unbind_main_thread() {
  const CpuSet cpus = kernels::Team::pool_cpus();
  if (!cpus.empty()) AffinityMask(cpus).bind_this_thread();
}

void with_team(int threads, bool pin, kernels::FunctionRef<void(const kernels::Team&)> job) {
  check_count(threads, "the thread count");
  const auto size = static_cast<std::size_t>(threads > 0 ? threads : usable_threads());
  const std::vector<CpuSet> places = places_for(size, pin);
  std::optional<Placement> placement;
  if (!places.empty()) placement.emplace(size, places);
  kernels::Team::run(size, placement ? &*placement : nullptr, job);
}

void with_team(const Options& options, kernels::FunctionRef<void(const kernels::Team&)> job) {
  if (options.simulated_cores == 0) return with_team(options.threads, options.pin, job);
  check_count(options.threads, "the thread count");
  check_count(options.simulated_cores, "the number of simulated cores");
  kernels::Simulation simulation(static_cast<std::size_t>(options.simulated_cores));
  with_team(1, /*pin=*/false, [&](const kernels::Team&) { job(kernels::Team(simulation)); });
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
  return static_cast<int>(runtime::Allotment::own().team_size());
}
