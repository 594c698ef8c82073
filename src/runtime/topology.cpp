#include "runtime/topology.hpp"

#include <unistd.h>

#include <algorithm>
#include <iterator>
#include <set>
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

void Topology::add_missing_cores() {
  std::set<unsigned> missing(process_cpus_.begin(), process_cpus_.end());
  const long count = sysconf(_SC_NPROCESSORS_CONF);
  for (unsigned cpu = 0; std::cmp_less(cpu, count); ++cpu) missing.insert(cpu);
  for (const CpuSet& core : cores_) {
    for (const unsigned cpu : core) missing.erase(cpu);
  }
  for (const unsigned cpu : missing) cores_.push_back({cpu});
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

std::vector<unsigned> Topology::nodes_near(const CpuSet& cpus) const {
  std::set<unsigned> nodes;
  for (const unsigned cpu : cpus) {
    if (const auto home = node_of_cpu_.find(cpu); home != node_of_cpu_.end())
      nodes.insert(home->second);
  }
  return {nodes.begin(), nodes.end()};
}

}  // namespace orbweave::runtime
