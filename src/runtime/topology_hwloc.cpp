// Topology on hwloc.
#include <hwloc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>
#include <string_view>
#include <utility>

#include "orbweave/error.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

// Without the first flag, discovery moves the caller to each core in turn. The second keeps the
// cores that the process is granted only later.
constexpr unsigned long kDiscoveryFlags =
    HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING | HWLOC_TOPOLOGY_FLAG_INCLUDE_DISALLOWED;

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
}

void choose_host(hwloc_topology_t handle) {
  // Clusters describe the machine in a variable to save the discovery. hwloc would take it for
  // another machine, only pretend to bind, and report every thread as unbound. It heeds the flag
  // that says otherwise only for a description that the program has handed over.
  hwloc_topology_set_flags(handle, kDiscoveryFlags | HWLOC_TOPOLOGY_FLAG_IS_THISSYSTEM);
  if (const char* const description = secure_getenv("HWLOC_SYNTHETIC")) {
    hwloc_topology_set_synthetic(handle, description);
  } else if (const char* const file = secure_getenv("HWLOC_XMLFILE")) {
    hwloc_topology_set_xml(handle, file);
  }
}

void choose_imaginary(hwloc_topology_t handle, const char* description) {
  hwloc_topology_set_flags(handle, kDiscoveryFlags);
  const std::string_view text = description;
  const int failure =
      text.starts_with('<')
          ? hwloc_topology_set_xmlbuffer(handle, description, static_cast<int>(text.size() + 1))
          : hwloc_topology_set_synthetic(handle, description);
  if (failure != 0) throw InputError(std::string("'") + description + "' describes no machine");
}

// hwloc gives other memory a subtype such as GPUMemory, NVM, HBM or CXL-DRAM where it can tell.
// Where it cannot, it may still know that the node was made from a device.
bool is_special(hwloc_obj_t node) {
  if (node->subtype != nullptr) return std::string_view(node->subtype) != "DRAM";
  return std::ranges::any_of(
      std::array{"DAXDevice", "DAXType", "CXLDevice", "PCIBusID"},
      [&](const char* name) { return hwloc_obj_get_info_by_name(node, name) != nullptr; });
}

// Much special memory has no mark at all. But Linux puts each processor in one node, and numbers
// those nodes first. hwloc calls any other node local to the processors of one or more of them. So
// a processor's own node is the narrowest that is local to it, and of equals the first.
std::map<unsigned, unsigned> ordinary_node_of_each_cpu(hwloc_topology_t handle) {
  std::vector<hwloc_obj_t> nodes;
  for (hwloc_obj_t node = hwloc_get_obj_by_type(handle, HWLOC_OBJ_NUMANODE, 0); node != nullptr;
       node = node->next_cousin) {
    nodes.push_back(node);
  }
  // Some machines have only high-bandwidth memory, and there it is the ordinary kind.
  if (!std::ranges::all_of(nodes, is_special)) std::erase_if(nodes, is_special);
  std::ranges::sort(nodes, {}, [](hwloc_obj_t node) {
    return std::pair(hwloc_bitmap_weight(node->cpuset), node->os_index);
  });
  std::map<unsigned, unsigned> node_of_cpu;
  for (hwloc_obj_t node : nodes) {
    for (const unsigned cpu : members_of(node->cpuset)) node_of_cpu.emplace(cpu, node->os_index);
  }
  return node_of_cpu;
}

CpuSet cpus_of_process(hwloc_topology_t handle) {
  const Bitmap cpus = to_bitmap();
  const bool known = hwloc_get_cpubind(handle, cpus.get(), HWLOC_CPUBIND_PROCESS) == 0;
  return members_of(known ? cpus.get() : hwloc_topology_get_allowed_cpuset(handle));
}

}  // namespace

Topology::Topology(const char* synthetic_description)
    : handle_(new_handle(), hwloc_topology_destroy) {
  hwloc_topology_t handle = handle_.get();
  narrow_discovery(handle);
  const bool is_host = synthetic_description == nullptr;
  is_host ? choose_host(handle) : choose_imaginary(handle, synthetic_description);
  if (hwloc_topology_load(handle) != 0) throw Error("hwloc cannot read the machine's topology");

  // Where the system reports no cores, each hardware thread counts as one.
  const int depth = hwloc_get_type_or_below_depth(handle, HWLOC_OBJ_CORE);
  for (hwloc_obj_t core = hwloc_get_obj_by_depth(handle, depth, 0); core != nullptr;
       core = core->next_cousin) {
    cores_.push_back(members_of(core->cpuset));
  }
  node_of_cpu_ = ordinary_node_of_each_cpu(handle);
  process_cpus_ = cpus_of_process(handle);
  // A file may have been written where only a part of the machine could be seen.
  if (is_host) add_missing_cores();
}

std::size_t Topology::core_cache_bytes() const {
  const hwloc_obj* const cache = hwloc_get_obj_by_type(handle_.get(), HWLOC_OBJ_L2CACHE, 0);
  if (cache == nullptr || cache->attr->cache.size == 0) return kSmallestCacheInUse;
  return cache->attr->cache.size / std::max<std::size_t>(1, count_cores(members_of(cache->cpuset)));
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
