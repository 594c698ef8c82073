// Topology without hwloc: each hardware thread counts as a core, and all memory as one node.
#include <unistd.h>

#include "orbweave/error.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {

Topology::Topology(const char* synthetic_description)
    : handle_(nullptr, nullptr), process_cpus_(kernels::AffinityMask::of_thread(getpid()).cpus()) {
  if (synthetic_description != nullptr) throw InputError("only hwloc can imagine a machine");
  add_missing_cores();
  for (const CpuSet& core : cores_) node_of_cpu_.emplace(core.front(), 0);
}

std::size_t Topology::core_cache_bytes() const {
  const long bytes = sysconf(_SC_LEVEL2_CACHE_SIZE);
  return bytes > 0 ? static_cast<std::size_t>(bytes) : kSmallestCacheInUse;
}

void Topology::interleave(std::span<std::byte> /*memory*/,
                          std::span<const unsigned> /*nodes*/) const {}

}  // namespace orbweave::runtime
