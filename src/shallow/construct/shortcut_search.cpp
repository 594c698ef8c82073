#include "shallow/construct/shortcut_search.hpp"

#include <algorithm>
#include <tuple>

namespace orbweave::shallow {
namespace {

constexpr std::size_t kBeamWidth = 32;
constexpr std::size_t kLongestRow = 512;
// What is left of the scaffold's costs. They are not free, since a part that no path needs is
// dropped in the end.
constexpr double kDiscount = 0.3;
// A path's delay is the hops that it takes beyond the floors that it descends. It may have this
// much at once, and earns the terminal's slack evenly on the way down. One that spent all its
// slack early could join no other path, and would have to run beside them to the root.
constexpr Hops kFreeDelay = 4;

}  // namespace

std::vector<Vertex> ShortcutSearch::find(Vertex terminal, Hops deadline) {
  deadline_ = deadline;
  first_floor_ = scaffold_.site(terminal).floor;
  delay_per_floor_ = static_cast<double>(deadline - first_floor_) / first_floor_;
  best_cost_ = kInfinity;
  for (; floors_in_use_ > 0; --floors_in_use_) settled_[floors_in_use_ - 1].clear();
  labels_.assign(1, {terminal, 0, 0});
  heap_.clear();
  heap_.push(0, 0);
  while (!heap_.empty() && heap_.top().key < best_cost_) {
    const auto [cost, label] = heap_.pop();
    if (settle(labels_[label].vertex)) scan(label, cost);
  }

  std::vector<Vertex> path(best_.hops + 1, terminal);
  for (Label at = best_; at.hops > 0; at = labels_[at.previous]) path[at.hops] = at.vertex;
  return path;
}

bool ShortcutSearch::settle(Vertex v) {
  const std::size_t place = first_floor_ + kFreeDelay - scaffold_.site(v).floor;
  floors_in_use_ = std::max(floors_in_use_, place + 1);
  if (settled_.size() < floors_in_use_) settled_.resize(floors_in_use_);
  std::vector<Vertex>& beam = settled_[place];
  if (beam.size() == kBeamWidth || std::ranges::find(beam, v) != beam.end()) return false;
  beam.push_back(v);
  return true;
}

void ShortcutSearch::scan(std::uint32_t label, Weight cost) {
  const auto [v, hops, previous] = labels_[label];
  const Vertex behind = labels_[previous].vertex;
  const auto step = [&, next = hops + 1](Vertex u, Weight weight) {
    if (cost + weight < best_cost_ && u != behind) relax({u, next, label}, cost + weight);
  };
  if (graph_.neighbours(v).size() > kLongestRow) {
    for (const auto& [head, weight] : exits_of(v)) step(head, weight);
    return;
  }
  if (const Vertex knot = scaffold_.site(v).knot; knot != kNoVertex) {
    scaffold_.for_each_link(knot, [&](Scaffold::LinkIndex at) {
      const Scaffold::Link& link = scaffold_.link(at);
      step(scaffold_.knots()[link.head].vertex, kDiscount * link.weight);
    });
  }
  GraphRows{graph_}.for_each_edge(v, kInfinity, step);
}

// Those to the floor below come first. There is one, unless the hub is a root.
const std::vector<ShortcutSearch::Exit>& ShortcutSearch::exits_of(Vertex hub) {
  const auto [known, is_new] = exits_.try_emplace(hub);
  std::vector<Exit>& exits = known->second;
  if (!is_new) return exits;
  std::vector<Exit> all;
  GraphRows{graph_}.for_each_edge(hub, kInfinity,
                                  [&](Vertex u, Weight weight) { all.push_back({u, weight}); });
  const auto rank = [&](const Exit& exit) {
    const Scaffold::Site& site = scaffold_.site(exit.head);
    return std::tuple(site.floor, exit.weight + site.price, exit.head);
  };
  exits.resize(kLongestRow / 2);
  std::ranges::partial_sort_copy(all, exits, {}, rank, rank);
  return exits;
}

void ShortcutSearch::relax(const Label& label, Weight cost) {
  const Scaffold::Site& site = scaffold_.site(label.vertex);
  if (site.floor + label.hops > deadline_) return;
  if (scaffold_.depth_of(site) + label.hops <= deadline_) {
    best_ = label;
    best_cost_ = cost;
    return;
  }
  const Hops delay = site.floor + label.hops - first_floor_;
  const Hops descended = first_floor_ - std::min(first_floor_, site.floor);
  cost += site.price * (site.knot == kNoVertex ? 1 : kDiscount);
  if (cost >= best_cost_ || delay > kFreeDelay + delay_per_floor_ * descended) return;
  heap_.push(cost, static_cast<std::uint32_t>(labels_.size()));
  labels_.push_back(label);
  kernels::prefetch(&graph_.csr().offsets[label.vertex]);
}

}  // namespace orbweave::shallow
