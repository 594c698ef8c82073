// A machine's cores and memory nodes, and the binding of threads and pages to them. This is the
// whole interface to hwloc: topology_hwloc.cpp implements it, or else topology_plain.cpp.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

struct hwloc_topology;

namespace orbweave::runtime {

/// Hardware threads under the operating system's numbers, in ascending order.
using CpuSet = std::vector<unsigned>;

/// Immutable, so any number of threads may share one.
class Topology {
 public:
  /// This machine. The first call loads it, and throws Error if it cannot.
  static const Topology& host();
  /// An imaginary machine, such as "package:2 [numa] core:4 pu:2". Binding on it does nothing.
  static Topology synthetic(const std::string& description);

  /// One core's share of the second-level cache, or a guess where the system does not say.
  [[nodiscard]] std::size_t core_cache_bytes() const;
  /// The number of physical cores that have a hardware thread in `cpus`.
  [[nodiscard]] std::size_t count_cores(const CpuSet& cpus) const;
  /// `cpus`, split by physical core. Cores that share a package are consecutive.
  [[nodiscard]] std::vector<CpuSet> split_by_core(const CpuSet& cpus) const;
  /// The numbers of the NUMA nodes that are local to any of `cpus`.
  [[nodiscard]] std::vector<unsigned> nodes_near(const CpuSet& cpus) const;

  /// Where any thread of the process could run when the topology was loaded, and so before any
  /// was bound through it.
  [[nodiscard]] const CpuSet& process_cpus() const noexcept { return process_cpus_; }
  /// Where the calling thread may run now.
  [[nodiscard]] CpuSet thread_cpus() const;

  // Placement changes only the speed, so these two do nothing where the system refuses.
  void bind_thread(const CpuSet& cpus) const;
  /// Spreads the untouched pages of `memory` over `nodes`, unless the user has set a memory policy.
  void interleave(std::span<std::byte> memory, std::span<const unsigned> nodes) const;

 private:
  static constexpr std::size_t kSmallestCacheInUse = std::size_t{256} << 10;

  explicit Topology(const char* synthetic_description);
  [[nodiscard]] CpuSet binding(int scope) const;

  std::unique_ptr<hwloc_topology, void (*)(hwloc_topology*)> handle_;
  std::vector<CpuSet> cores_;
  CpuSet process_cpus_;
};

}  // namespace orbweave::runtime
