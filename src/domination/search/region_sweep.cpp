#include "domination/search/region_sweep.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "kernels/rows.hpp"

namespace orbweave::domination {

RegionSweep::RegionSweep(const DominationView& view, const Solution& solution,
                         const search::Regions& regions, const SweepSettings& settings,
                         const kernels::Team& team)
    : view_(view),
      patience_(settings.patience),
      regions_(regions),
      states_(view.vertex_count()),
      is_cared_for_(view.vertex_count()) {
  const kernels::Flags is_member = kernels::flags_of(team, view.vertex_count(), solution.items);
  std::ranges::copy_if(settings.hubs, std::back_inserter(hubs_),
                       [&](Vertex v) { return is_member[v] != 0; });
  kernels::for_rows(team, view.rows.offsets, [&](Vertex v) {
    const auto is_member_elsewhere = [&](Vertex u) {
      return regions.region_of(u) != regions.region_of(v) && is_member[u] != 0 &&
             index_of_hub(u) == kNoVertex;
    };
    if (is_member[v] == 0) {
      states_[v] = kOutside;
    } else {
      const bool is_kept = view.roles[v].forced || index_of_hub(v) != kNoVertex ||
                           std::ranges::any_of(view.neighbours(v), is_member_elsewhere);
      states_[v] = is_kept ? kKept : kMember;
    }
  });
  const auto relied_on =
      kernels::collect_rows<Vertex>(team, view.rows.offsets, [&](Vertex v, auto& out) {
        if (const Vertex member = dominator_to_keep(v); member != kNoVertex) out.push_back(member);
      });
  kernels::for_indices(team, relied_on.size(), [&](std::size_t index) {
    kernels::store_relaxed(states_[relied_on[index]], kKept);
  });
  kernels::for_rows(team, view.rows.offsets, [&](Vertex v) {
    is_cared_for_[v] = view.count_around(v, [&](Vertex u) { return states_[u] == kKept; }) > 0;
  });
}

Vertex RegionSweep::index_of_hub(Vertex v) const {
  const auto found = std::ranges::lower_bound(hubs_, v);
  return found != hubs_.end() && *found == v ? static_cast<Vertex>(found - hubs_.begin())
                                             : kNoVertex;
}

// A target that no member of its region dominates, and no kept one, keeps one.
Vertex RegionSweep::dominator_to_keep(Vertex v) const {
  if (!view_.roles[v].target || states_[v] != kOutside) return kNoVertex;
  Vertex outside = kNoVertex;
  for (const Vertex u : view_.neighbours(v)) {
    if (states_[u] == kOutside) continue;
    if (states_[u] == kKept || regions_.region_of(u) == regions_.region_of(v)) return kNoVertex;
    outside = u;
  }
  return outside;
}

void RegionSweep::improve(std::size_t region, WorkBudget& budget) {
  const std::span<const Vertex> members = regions_[region];
  OwnedInstance local;
  std::vector<Vertex> set;
  const auto size = static_cast<Vertex>(members.size());
  std::vector<std::vector<Vertex>> spokes(hubs_.size());
  for (const Vertex v : members) {
    for (const Vertex u : view_.neighbours(v)) {
      if (regions_.region_of(u) == region) {
        local.rows.add_arc(regions_.position_of(u));
      } else if (const Vertex hub = index_of_hub(u); hub != kNoVertex) {
        local.rows.add_arc(size + hub);
        spokes[hub].push_back(regions_.position_of(v));
      }
    }

    const bool kept = states_[v] == kKept;
    local.rows.end_row(kept ? 0 : view_.weight(v));
    local.roles.push_back({.target = view_.roles[v].target && is_cared_for_[v] == 0,
                           .candidate = view_.roles[v].candidate,
                           .forced = kept});
    if (states_[v] != kOutside) set.push_back(regions_.position_of(v));
  }
  for (const std::vector<Vertex>& row : spokes) {
    set.push_back(static_cast<Vertex>(local.roles.size()));
    for (const Vertex position : row) local.rows.add_arc(position);
    local.rows.end_row(0);
    local.roles.push_back({.candidate = true, .forced = true});
  }
  budget.spend(2 * local.rows.heads.size());
  const Solution found = swap_search(local.view(), local.view().solution_of(std::move(set)),
                                     kFewUndominated, budget, patience_);
  for (const Vertex v : members) states_[v] = kOutside;
  for (const Vertex position : found.items) {
    if (position < size) states_[members[position]] = kMember;
  }
}

Solution RegionSweep::merge(WorkBudget& budget) {
  budget.spend(4 * view_.size());
  return view_.solution_where(budget.team(), [&](Vertex v) { return states_[v] != kOutside; });
}

}  // namespace orbweave::domination
