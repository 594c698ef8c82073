// Prunes the scans of the treestar greedy among points, by what each node of their k-d tree holds.
// It rules out only points that a scan would pass over, so the greedy stays that of the complete
// graph. Threads may share it as they do a StarForest, whose state its callers hand it.
#pragma once

#include <algorithm>

#include "kernels/least_keys.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::spanning {

class StarIndex {
 public:
  using Node = kernels::KdTree::Node;

  /// Every point is alone, and waits under the bound 0. Without a plane it is of no use.
  StarIndex(const kernels::Team& team, const kernels::Plane* plane)
      : plane_(plane),
        surcharges_(team, plane, [](Vertex /*v*/) { return 0; }),
        unpaid_(team, plane, [](Vertex /*v*/) { return 1; }),
        negated_bounds_(team, plane, [](Vertex /*v*/) { return 0; }),
        bounds_(kernels::filled<Weight>(team, plane != nullptr ? plane->size() : 0, 0)) {
    if (plane == nullptr) return;
    members_ = plane->tree().fold<Vertex>(
        team, [](Node /*leaf*/) { return kNoVertex; },
        [](Node /*node*/, Vertex /*left*/, Vertex /*right*/) { return kNoVertex; });
  }

  /// Hears that a scan has left an unpaid point to wait under `bound` at most.
  void note_bound(Vertex v, Weight bound) const noexcept {
    bounds_[v] = bound;
    negated_bounds_.lower(v, -bound);
  }

  void note_payment(Vertex v) noexcept {
    bounds_[v] = 0;
    surcharges_.lower(v, 0);
    unpaid_.lower(v, 0);
  }

  [[nodiscard]] bool has_paid(Node node) const noexcept { return unpaid_[node] == 0; }

  /// Whether a leg into a node so far away may cost at most `reach`, where it pays
  /// `surcharge_of(v)` for its end.
  template <typename SurchargeOf>
  [[nodiscard]] bool may_have_leg(Node node, Weight distance, Weight reach,
                                  const SurchargeOf& surcharge_of) const {
    return surcharges_.admits(
        node, [&](Weight least) { return distance + least <= reach; }, surcharge_of);
  }

  /// Whether an unpaid point in it may wait under more than `ratio`.
  [[nodiscard]] bool may_wait_above(Node node, Weight ratio) const {
    return negated_bounds_.admits(
        node, [&](Weight least) { return -least > ratio; }, [&](Vertex v) { return -bounds_[v]; });
  }

  /// Whether all its points are known to be in `tree`. That stays true as trees merge, so what a
  /// scan learns at a leaf is passed up for later ones.
  template <typename TreeOf>
  [[nodiscard]] bool lies_in(Node node, Vertex tree, const TreeOf& tree_of) const {
    const auto is_known_in_tree = [&](Node at) {
      const Vertex member = kernels::load_relaxed(members_[at]);
      return member != kNoVertex && tree_of(member) == tree;
    };
    if (kernels::load_relaxed(members_[node]) != kNoVertex) return is_known_in_tree(node);
    const bool is_inside =
        plane_->tree().is_leaf(node)
            ? std::ranges::all_of(plane_->tree().entries(node),
                                  [&](const auto& entry) { return tree_of(entry.vertex) == tree; })
            : is_known_in_tree(2 * node) && is_known_in_tree(2 * node + 1);
    if (is_inside) kernels::store_relaxed(members_[node], tree);
    return is_inside;
  }

 private:
  const kernels::Plane* plane_;
  kernels::LeastKeys surcharges_;
  kernels::LeastKeys unpaid_;  // The key of a paid point is 0.
  kernels::LeastKeys negated_bounds_;
  mutable kernels::PageVector<Weight> bounds_;   // 0 once it is paid.
  mutable kernels::PageVector<Vertex> members_;  // For a node within one tree, a vertex of that.
};

}  // namespace orbweave::spanning
