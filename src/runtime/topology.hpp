// A machine's cores and memory nodes, and the binding of pages to the nodes. This is the
// whole interface to hwloc: topology_hwloc.cpp implements it, or else topology_plain.cpp.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "kernels/affinity.hpp"

struct hwloc_topology;

namespace orbweave::runtime {

using kernels::CpuSet;

/// Immutable, so any number of threads may share one.
class Topology {
 public:
  /// This machine. The first call loads it, and throws Error if it cannot.
  static const Topology& host();
  /// An imaginary machine, from a line such as "package:2 [numa] core:4 pu:2" or from the text of
  /// hwloc's XML. Binding on it does nothing.
  static Topology synthetic(const std::string& description);

  /// One core's share of the second-level cache, or a guess where the system does not say.
  [[nodiscard]] std::size_t core_cache_bytes() const;
  /// The number of physical cores that have a hardware thread in `cpus`.
  [[nodiscard]] std::size_t count_cores(const CpuSet& cpus) const;
  /// `cpus`, split by physical core. Cores that share a package are consecutive.
  [[nodiscard]] std::vector<CpuSet> split_by_core(const CpuSet& cpus) const;
  /// The numbers of the NUMA nodes that hold the ordinary memory of any of `cpus`, in ascending
  /// order. A GPU's memory is not that, nor is persistent, CXL or high-bandwidth memory.
  [[nodiscard]] std::vector<unsigned> nodes_near(const CpuSet& cpus) const;

  /// Where any thread of the process could run when the topology was loaded, and so before any
  /// was bound through it.
  [[nodiscard]] const CpuSet& process_cpus() const noexcept { return process_cpus_; }

  /// Spreads the untouched pages of `memory` over `nodes`, unless the user has set a memory policy.
  /// Placement changes only the speed, so this does nothing where the system refuses.
  void interleave(std::span<std::byte> memory, std::span<const unsigned> nodes) const;

 private:
  static constexpr std::size_t kSmallestCacheInUse = std::size_t{256} << 10;

  explicit Topology(const char* synthetic_description);
  /// Makes a core of each of the host's hardware threads that is in none.
  void add_missing_cores();

  std::unique_ptr<hwloc_topology, void (*)(hwloc_topology*)> handle_;
  std::vector<CpuSet> cores_;
  std::map<unsigned, unsigned> node_of_cpu_;
  CpuSet process_cpus_;
};

}  // namespace orbweave::runtime
