#include "runtime/topology.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace orbweave::runtime {
namespace {

auto is_in(const CpuSet& cpus) {
  return [&cpus](unsigned cpu) { return std::ranges::binary_search(cpus, cpu); };
}

}  // namespace

const Topology& Topology::host() {
  static const Topology machine(nullptr);
  return machine;
}

Topology Topology::synthetic(const std::string& description) {
  return Topology(description.c_str());
}

std::size_t Topology::count_cores(const CpuSet& cpus) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      cores_, [&](const CpuSet& core) { return std::ranges::any_of(core, is_in(cpus)); }));
}

std::vector<CpuSet> Topology::split_by_core(const CpuSet& cpus) const {
  std::vector<CpuSet> parts;
  for (const CpuSet& core : cores_) {
    CpuSet part;
    std::ranges::copy_if(core, std::back_inserter(part), is_in(cpus));
    if (!part.empty()) parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace orbweave::runtime
