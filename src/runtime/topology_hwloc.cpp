// Topology on hwloc.
#include <hwloc.h>

#include <algorithm>
#include <new>
#include <utility>

#include "orbweave/error.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

using Bitmap = std::unique_ptr<hwloc_bitmap_s, decltype(&hwloc_bitmap_free)>;

Bitmap to_bitmap(std::span<const unsigned> members = {}) {
  Bitmap bitmap(hwloc_bitmap_alloc(), hwloc_bitmap_free);
  if (!bitmap) throw std::bad_alloc();
  for (const unsigned member : members) {
    if (hwloc_bitmap_set(bitmap.get(), member) != 0) throw std::bad_alloc();
  }
  return bitmap;
}

std::vector<unsigned> members_of(hwloc_const_bitmap_t bitmap) {
  std::vector<unsigned> members;
  for (int bit = hwloc_bitmap_first(bitmap); bit != -1; bit = hwloc_bitmap_next(bitmap, bit)) {
    members.push_back(static_cast<unsigned>(bit));
  }
  return members;
}

hwloc_topology_t new_handle() {
  hwloc_topology_t handle = nullptr;
  if (hwloc_topology_init(&handle) != 0) throw std::bad_alloc();
  return handle;
}

// Looks only for processors, their caches and memory: probing buses and accelerators can take
// seconds.
void narrow_discovery(hwloc_topology_t handle) {
  hwloc_topology_set_io_types_filter(handle, HWLOC_TYPE_FILTER_KEEP_NONE);
  hwloc_topology_set_cache_types_filter(handle, HWLOC_TYPE_FILTER_KEEP_NONE);
  hwloc_topology_set_type_filter(handle, HWLOC_OBJ_L2CACHE, HWLOC_TYPE_FILTER_KEEP_ALL);
  for (const char* plugin : {"cuda", "gl", "levelzero", "nvml", "opencl", "pci", "rsmi"}) {
    // Fails, harmlessly, for a plugin that is not installed.
    hwloc_topology_set_components(handle, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, plugin);
  }
  // Without the first flag, discovery moves the caller to each core in turn. The second keeps the
  // cores that the process is granted only later.
  hwloc_topology_set_flags(
      handle, HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING | HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED);
}

}  // namespace

Topology::Topology(const char* synthetic_description)
    : handle_(new_handle(), hwloc_topology_destroy) {
  hwloc_topology_t handle = handle_.get();
  narrow_discovery(handle);
  if (synthetic_description != nullptr &&
      hwloc_topology_set_synthetic(handle, synthetic_description) != 0) {
    throw InputError(std::string("'") + synthetic_description + "' describes no machine");
  }
  if (hwloc_topology_load(handle) != 0) throw Error("hwloc cannot read the machine's topology");

  // Where the system reports no cores, each hardware thread counts as one.
  const int depth = hwloc_get_type_or_below_depth(handle, HWLOC_OBJ_CORE);
  for (hwloc_obj_t core = hwloc_get_obj_by_depth(handle, depth, 0); core != nullptr;
       core = core->next_cousin) {
    cores_.push_back(members_of(core->cpuset));
  }
  process_cpus_ = binding(HWLOC_CPUBIND_PROCESS);
}

std::size_t Topology::core_cache_bytes() const {
  const hwloc_obj* const cache = hwloc_get_obj_by_type(handle_.get(), HWLOC_OBJ_L2CACHE, 0);
  if (cache == nullptr || cache->attr->cache.size == 0) return kSmallestCacheInUse;
  return cache->attr->cache.size / std::max<std::size_t>(1, count_cores(members_of(cache->cpuset)));
}

std::vector<unsigned> Topology::nodes_near(const CpuSet& cpus) const {
  const Bitmap nodes = to_bitmap();
  hwloc_cpuset_to_nodeset(handle_.get(), to_bitmap(cpus).get(), nodes.get());
  return members_of(nodes.get());
}

CpuSet Topology::thread_cpus() const {
  return binding(HWLOC_CPUBIND_THREAD);
}

CpuSet Topology::binding(int scope) const {
  const Bitmap cpus = to_bitmap();
  const bool known = hwloc_get_cpubind(handle_.get(), cpus.get(), scope) == 0;
  return members_of(known ? cpus.get() : hwloc_topology_get_allowed_cpuset(handle_.get()));
}

void Topology::bind_thread(const CpuSet& cpus) const {
  hwloc_set_cpubind(handle_.get(), to_bitmap(cpus).get(), HWLOC_CPUBIND_THREAD);
}

void Topology::interleave(std::span<std::byte> memory, std::span<const unsigned> nodes) const {
  hwloc_membind_policy_t policy = HWLOC_MEMBIND_DEFAULT;
  hwloc_get_membind(handle_.get(), to_bitmap().get(), &policy,
                    HWLOC_MEMBIND_THREAD | HWLOC_MEMBIND_BYNODESET);
  if (policy != HWLOC_MEMBIND_DEFAULT && policy != HWLOC_MEMBIND_FIRSTTOUCH) return;
  hwloc_set_area_membind(handle_.get(), memory.data(), memory.size(), to_bitmap(nodes).get(),
                         HWLOC_MEMBIND_INTERLEAVE, HWLOC_MEMBIND_BYNODESET);
}

}  // namespace orbweave::runtime
