#include "domination/search/region_sweep.hpp"

#include <utility>

namespace orbweave::domination {

RegionSweep::RegionSweep(const DominationView& view, const Solution& solution,
                         const search::Regions& regions)
    : view_(view),
      regions_(regions),
      states_(view.vertex_count(), kOutside),
      is_cared_for_(view.vertex_count()) {
  for (const Vertex v : solution.items) states_[v] = view.roles[v].forced ? kKept : kMember;
  for (const Vertex v : solution.items) {
    for (const Vertex u : view.neighbours(v)) {
      if (states_[u] != kOutside && regions.region_of(u) != regions.region_of(v))
        states_[v] = kKept;
    }
  }
  for (Vertex v = 0; v < view.vertex_count(); ++v) settle_border_at(v);
  for (const Vertex v : solution.items) {
    if (states_[v] == kKept) view.for_around(v, [&](Vertex u) { is_cared_for_[u] = true; });
  }
}

// A target that no member of its region dominates, and no kept one, keeps one.
void RegionSweep::settle_border_at(Vertex v) {
  if (!view_.roles[v].target || states_[v] != kOutside) return;
  Vertex outside = kNoVertex;
  for (const Vertex u : view_.neighbours(v)) {
    if (states_[u] == kOutside) continue;
    if (states_[u] == kKept || regions_.region_of(u) == regions_.region_of(v)) return;
    outside = u;
  }
  states_[outside] = kKept;
}

void RegionSweep::improve(std::size_t region, WorkBudget& budget) {
  const std::span<const Vertex> members = regions_[region];
  OwnedInstance local;
  std::vector<Vertex> set;
  for (const Vertex v : members) {
    for (const Vertex u : view_.neighbours(v)) {
      if (regions_.region_of(u) == region) local.rows.add_arc(regions_.position_of(u));
    }

    const bool kept = states_[v] == kKept;
    local.rows.end_row(kept ? 0 : view_.weight(v));
    local.roles.push_back({.target = view_.roles[v].target && !is_cared_for_[v],
                           .candidate = view_.roles[v].candidate,
                           .forced = kept});
    if (states_[v] != kOutside) set.push_back(regions_.position_of(v));
  }
  budget.spend(2 * local.rows.heads.size());
  const Solution found =
      swap_search(local.view(), local.view().solution_of(std::move(set)), kFewUndominated, budget);
  for (const Vertex v : members) states_[v] = kOutside;
  for (const Vertex position : found.items) states_[members[position]] = kMember;
}

Solution RegionSweep::merge(WorkBudget& budget) {
  std::vector<Vertex> set;
  for (Vertex v = 0; v < states_.size(); ++v) {
    if (states_[v] != kOutside) set.push_back(v);
  }
  budget.spend(4 * view_.size());
  return view_.solution_of(std::move(set));
}

}  // namespace orbweave::domination
