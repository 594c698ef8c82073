#include "domination/search/connected_set.hpp"

#include <algorithm>
#include <limits>

namespace orbweave::domination {

ConnectedSet::ConnectedSet(const DominationView& view, std::span<const Vertex> members)
    : view_(view), flags_(view.vertex_count()), members_(view.vertex_count()) {
  for (const Vertex v : members) flags_[v] = 1;
  for (const Vertex v : members) list_neighbours(v);
}

void ConnectedSet::list_neighbours(Vertex v) {
  Member& member = members_[v];
  member.degree = 0;
  for (const Vertex u : view_.neighbours(v)) {
    if (!contains(u)) continue;
    if (member.degree < member.listed.size()) member.listed[member.degree] = u;
    ++member.degree;
  }
}

void ConnectedSet::insert(Vertex v) {
  flags_[v] = 1;
  list_neighbours(v);
  for (const Vertex u : view_.neighbours(v)) {
    if (!contains(u)) continue;
    Member& member = members_[u];
    if (member.degree < member.listed.size()) member.listed[member.degree] = v;
    ++member.degree;
  }
}

void ConnectedSet::erase(Vertex v) {
  flags_[v] = 0;
  for (const Vertex u : view_.neighbours(v)) {
    if (!contains(u)) continue;
    Member& member = members_[u];
    if (--member.degree < member.listed.size()) {
      *std::ranges::find(member.listed, v) = member.listed[member.degree];
    } else if (member.degree == member.listed.size()) {
      list_neighbours(u);
    }
  }
}

template <typename Visit>
void ConnectedSet::for_each_neighbour(Vertex v, WorkBudget& budget, const Visit& visit) const {
  const Member& member = members_[v];
  if (member.degree <= member.listed.size()) {
    budget.spend(2);
    for (Vertex index = 0; index < member.degree; ++index) visit(member.listed[index]);
    return;
  }
  budget.spend(view_.neighbours(v).size());
  for (const Vertex u : view_.neighbours(v)) {
    if (contains(u)) visit(u);
  }
}

void ConnectedSet::start_searches(Vertex v, WorkBudget& budget) {
  first_mark_ += static_cast<std::uint32_t>(searches_.size());
  if (members_[v].degree >= std::numeric_limits<std::uint32_t>::max() - first_mark_) {
    for (Member& member : members_) member.mark = 0;
    first_mark_ = 1;
  }
  searches_.clear();
  queue_.clear();
  for_each_neighbour(v, budget, [&](Vertex u) {
    const auto search = static_cast<Vertex>(searches_.size());
    members_[u].mark = first_mark_ + search;
    searches_.push_back({search, 1});
    queue_.push_back(u);
  });
}

Vertex ConnectedSet::search_of(Vertex v) {
  Vertex search = members_[v].mark - first_mark_;
  while (searches_[search].joined != search) {
    search = searches_[search].joined = searches_[searches_[search].joined].joined;
  }
  return search;
}

bool ConnectedSet::can_leave(Vertex v, WorkBudget& budget, std::size_t most_scans) {
  // A hub is not scanned. Searches meet there all the same.
  constexpr std::size_t kLongestRow = 256;
  if (members_[v].degree < 2) return members_[v].degree == 1;
  start_searches(v, budget);
  std::size_t apart = searches_.size();
  most_scans += apart;
  for (std::size_t next = 0; apart > 1 && next < std::min(queue_.size(), most_scans); ++next) {
    const Vertex from = queue_[next];
    if (members_[from].degree > members_[from].listed.size() &&
        view_.neighbours(from).size() > kLongestRow)
      continue;
    const Vertex own = search_of(from);
    for_each_neighbour(from, budget, [&](Vertex u) {
      if (u == v || members_[u].mark == first_mark_ + own) return;
      if (members_[u].mark < first_mark_) {
        members_[u].mark = first_mark_ + own;
        ++searches_[own].waiting;
        queue_.push_back(u);
      } else if (const Vertex other = search_of(u); other != own) {
        searches_[other].joined = own;
        searches_[own].waiting += searches_[other].waiting;
        --apart;
      }
    });
    if (--searches_[own].waiting == 0) break;
  }
  return apart == 1;
}

}  // namespace orbweave::domination
