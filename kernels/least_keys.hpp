// For each node of a k-d tree, a lower bound on the keys of its points. A search skips the nodes in
// which no key is low enough to matter. The user holds the keys.
//
// A key that falls must be reported. One that rises need not be, since `admits` mends the bounds of
// the leaves that a search comes to. Threads may all report at once, or all search.
#pragma once

#include <algorithm>
#include <limits>

#include "kernels/plane.hpp"

namespace orbweave::kernels {

class LeastKeys {
 public:
  using Node = KdTree::Node;

  /// Without a plane it is empty, for an algorithm that also runs on graphs.
  template <typename KeyOf>
  LeastKeys(const Team& team, const Plane* plane, const KeyOf& key_of)
      : tree_(plane != nullptr ? &plane->tree() : nullptr) {
    if (tree_ == nullptr) return;
    least_ = tree_->fold<Weight>(
        team, [&](Node leaf) { return least_in(leaf, key_of); },
        [](Node /*node*/, Weight left, Weight right) { return std::min(left, right); });
  }

  [[nodiscard]] Weight operator[](Node node) const noexcept { return load_relaxed(least_[node]); }

  void lower(Vertex v, Weight key) const noexcept {
    if (tree_ == nullptr) return;
    // Threads that mend at once may leave a bound above its child's, so the climb cannot end early.
    for (Node node = tree_->leaf_of(v); node > 0; node /= 2) write_min(least_[node], key);
  }

  /// Whether the node's bound `is_low` enough, once that of a leaf has been brought up to date.
  template <typename IsLow, typename KeyOf>
  [[nodiscard]] bool admits(Node node, const IsLow& is_low, const KeyOf& key_of) const {
    if (!is_low((*this)[node])) return false;
    if (!tree_->is_leaf(node)) return true;
    const Weight least = least_in(node, key_of);
    for (Weight bound = least; node > 0 && bound > (*this)[node]; node /= 2) {
      store_relaxed(least_[node], bound);
      if (node != KdTree::kRoot) bound = std::min(bound, (*this)[node ^ 1]);
    }
    return is_low(least);
  }

 private:
  template <typename KeyOf>
  [[nodiscard]] Weight least_in(Node leaf, const KeyOf& key_of) const {
    Weight least = std::numeric_limits<Weight>::infinity();
    for (const KdTree::Entry& entry : tree_->entries(leaf))
      least = std::min<Weight>(least, key_of(entry.vertex));
    return least;
  }

  const KdTree* tree_;
  mutable PageVector<Weight> least_;
};

}  // namespace orbweave::kernels
