// Topology without hwloc: each hardware thread counts as a core, and all memory as one node.
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "orbweave/error.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

/// Room for the most processors that Linux can be built for.
using Mask = std::array<cpu_set_t, 8192 / CPU_SETSIZE>;

CpuSet cpus_of(pid_t thread) {
  Mask mask{};
  if (sched_getaffinity(thread, sizeof mask, mask.data()) != 0) return {0};
  CpuSet cpus;
  for (unsigned cpu = 0; cpu < 8 * sizeof mask; ++cpu) {
    if (CPU_ISSET_S(cpu, sizeof mask, mask.data())) cpus.push_back(cpu);
  }
  return cpus;
}

}  // namespace

Topology::Topology(const char* synthetic_description)
    : handle_(nullptr, nullptr), process_cpus_(cpus_of(getpid())) {
  if (synthetic_description != nullptr) throw InputError("only hwloc can imagine a machine");
  const auto count =
      std::max(static_cast<unsigned>(sysconf(_SC_NPROCESSORS_CONF)), process_cpus_.back() + 1);
  for (unsigned cpu = 0; cpu < count; ++cpu) cores_.push_back({cpu});
}

std::size_t Topology::core_cache_bytes() const {
  const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE);
  return bytes > 0 ? static_cast<std::size_t>(bytes) : kSmallestCacheInUse;
}

std::vector<unsigned> Topology::nodes_near(const CpuSet& /*cpus*/) const {
  return {0};
}

CpuSet Topology::thread_cpus() const {
  return cpus_of(0);
}

void Topology::bind_thread(const CpuSet& cpus) const {
  Mask mask{};
  for (const unsigned cpu : cpus) CPU_SET_S(cpu, sizeof mask, mask.data());
  sched_setaffinity(0, sizeof mask, mask.data());
}

void Topology::interleave(std::span<std::byte> /*memory*/,
                          std::span<const unsigned> /*nodes*/) const {}

}  // namespace orbweave::runtime
