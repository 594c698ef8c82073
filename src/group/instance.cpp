#include "group/instance.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace orbweave::group {
namespace {

// The smallest first, and each once.
std::vector<Group> in_order(std::vector<Group> groups, const kernels::Team& team) {
  std::vector<std::size_t> order(groups.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  kernels::sort(team, std::span(order), [&](std::size_t a, std::size_t b) {
    return groups[a].size() != groups[b].size() ? groups[a].size() < groups[b].size()
                                                : groups[a] < groups[b];
  });
  std::vector<Group> sorted;
  for (const std::size_t index : order) {
    if (sorted.empty() || sorted.back() != groups[index])
      sorted.push_back(std::move(groups[index]));
  }
  return sorted;
}

std::vector<Group> groups_among(const Instance& whole, std::span<const Vertex> vertices) {
  std::vector<Group> groups(whole.groups().size());
  for (Vertex number = 0; number < vertices.size(); ++number) {
    for (const std::uint32_t group : whole.groups_at(vertices[number]))
      groups[group].push_back(number);
  }
  return groups;
}

}  // namespace

Instance::Instance(const GraphView& graph, std::vector<Group> groups, const kernels::Team& team)
    : graph_(graph), groups_(in_order(std::move(groups), team)) {
  index_members(team);
  if (drop_supersets(team)) index_members(team);
  for (const Group& group : groups_) {
    if (group.size() == 1) terminals_.push_back(group.front());
  }
  member_flags_ = kernels::tabulate<std::uint8_t>(
      team, graph.vertex_count(), [&](std::size_t v) { return !groups_at_[v].empty(); });
}

void Instance::index_members(const kernels::Team& team) {
  std::vector<Vertex> members;
  std::vector<std::uint32_t> owners;
  for (std::uint32_t group = 0; group < groups_.size(); ++group) {
    members.insert(members.end(), groups_[group].begin(), groups_[group].end());
    owners.resize(members.size(), group);
  }
  groups_at_.assign(team, members.size(), graph_.vertex_count(),
                    [&](std::size_t place) { return members[place]; });
  groups_at_.relabel(team, owners);
}

// A superset comes later in the order, and holds the member that is in the fewest groups.
bool Instance::drop_supersets(const kernels::Team& team) {
  constexpr std::size_t kMostCandidates = 32;
  kernels::Flags is_dropped = kernels::filled<std::uint8_t>(team, groups_.size(), 0);
  kernels::for_indices<kernels::kShortBlockSize>(team, groups_.size(), [&](std::size_t index) {
    const Group& group = groups_[index];
    const auto holders =
        groups_at(std::ranges::min(group, {}, [&](Vertex v) { return groups_at(v).size(); }));
    std::span later(std::ranges::upper_bound(holders, index), holders.end());
    if (group.size() > 1) later = later.first(std::min(later.size(), kMostCandidates));
    for (const std::uint32_t other : later) {
      const auto is_in_other = [&](Vertex v) {
        return std::ranges::binary_search(groups_at(v), other);
      };
      if (std::ranges::all_of(group, is_in_other)) kernels::store_relaxed(is_dropped[other], 1);
    }
  });
  for (std::size_t index = 0; index < groups_.size(); ++index) {
    if (is_dropped[index] != 0) groups_[index].clear();
  }
  return std::erase(groups_, Group()) > 0;
}

Solution Instance::lightest_root() const {
  const Vertex root =
      std::ranges::min(groups_.front(), {}, [&](Vertex v) { return graph_.vertex_weight(v); });
  return {{root}, graph_.vertex_weight(root)};
}

Subinstance::Subinstance(const Instance& whole, std::vector<Vertex> vertices,
                         const kernels::Team& team)
    : graph_(whole.graph(), std::move(vertices)),
      instance_(graph_.view(), groups_among(whole, graph_.originals()), team) {}

Solution Subinstance::lift(Solution solution) const {
  for (Vertex& v : solution.items) v = graph_.originals()[v];
  return solution;
}

}  // namespace orbweave::group
