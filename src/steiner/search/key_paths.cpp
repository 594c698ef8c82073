#include "steiner/search/key_paths.hpp"

#include <utility>

namespace orbweave::steiner {

void KeyPaths::assign(const SteinerView& graph) {
  places_.assign(tree_.size(), Place{});
  for (Node node = tree_.size(); node-- > 0;) {
    const SpannedTree::Entry& entry = tree_[node];
    // A vertex that is no terminal has a child, which is the next node.
    const bool key = graph.is_terminal(entry.vertex) || tree_[node + 1].end != entry.end;
    places_[node].foot = key ? node : places_[node + 1].foot;
    places_[node].weight = graph.weight(entry.vertex);
  }
  for (Node node = 1; node < tree_.size(); ++node) {
    Place& place = places_[node];
    const Node parent = tree_[node].parent;
    const bool is_top = is_key(parent);
    place.head = is_top ? parent : head(parent);
    place.top = is_top ? node : top(parent);
    place.rise = tree_[node].edge + (is_top ? 0 : places_[parent].rise + places_[parent].weight);
    if (is_key(node)) link_upwards(node);
  }
}

void KeyPaths::link_upwards(Node key) {
  Place& place = places_[key];
  const Place& parent = places_[place.head];
  const Place& middle = places_[parent.jump];
  const bool doubles =
      place.head != 0 && parent.depth - middle.depth == middle.depth - places_[middle.jump].depth;
  place.depth = parent.depth + 1;
  place.jump = doubles ? middle.jump : place.head;
  place.costliest = doubles ? costlier(key, costlier(parent.costliest, middle.costliest)) : key;
}

Node KeyPaths::common_ancestor(Node a, Node b) const noexcept {
  if (a > b) std::swap(a, b);
  if (tree_.is_below(b, a)) return a;
  Node key = head(b);
  while (key > a) key = places_[key].jump > a ? places_[key].jump : head(key);
  return key;
}

Stretch KeyPaths::costliest_between(Node low, Node high) const noexcept {
  const auto up_to_high = [&](Node from) {
    return Stretch{places_[from].rise - places_[high].rise - places_[high].weight, from, high};
  };
  if (head(low) < high) return up_to_high(low);

  Stretch costliest = above(low);
  const auto consider = [&](const Stretch& other) {
    if (other.cost > costliest.cost) costliest = other;
  };
  const Node last = foot(high);
  for (Node key = head(low); key != last;) {
    const Place& place = places_[key];
    consider(above(place.jump >= last ? place.costliest : key));
    key = place.jump >= last ? place.jump : place.head;
  }
  if (last != high) consider(up_to_high(last));
  return costliest;
}

}  // namespace orbweave::steiner
