// Divides a tree into key paths. A key vertex is a terminal or has degree three or more, and a key
// path joins two of them with no other on it. A path is named by its foot, the key vertex at its
// lower end. In preorder its inner nodes come just before the foot.
//
// Each key vertex has one jump pointer to an ancestor, in a skew-binary pattern. So the tables are
// built in linear time, and a common ancestor or the costliest stretch of a path is found in
// O(log n).
// Source: Myers, "An applicative random-access stack", 1983.
#pragma once

#include <vector>

#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

/// A part of one key path. Taking it out saves `cost`; its two ends stay.
struct Stretch {
  Weight cost;
  Node low;
  Node high;
};

class KeyPaths {
 public:
  explicit KeyPaths(const SpannedTree& tree) : tree_(tree) {}

  /// Reads the tree anew.
  void assign(const SteinerView& graph);

  [[nodiscard]] bool is_key(Node node) const noexcept { return places_[node].foot == node; }
  /// The key vertex at or below a node.
  [[nodiscard]] Node foot(Node node) const noexcept { return places_[node].foot; }
  /// The key vertex above a node. The root has itself.
  [[nodiscard]] Node head(Node node) const noexcept { return places_[node].head; }
  /// The highest node of the path through a node, below its head.
  [[nodiscard]] Node top(Node node) const noexcept { return places_[node].top; }
  /// From a node to its head.
  [[nodiscard]] Stretch above(Node node) const noexcept {
    return {places_[node].rise, node, head(node)};
  }

  [[nodiscard]] Node common_ancestor(Node a, Node b) const noexcept;
  /// The costliest stretch between a node and a proper ancestor.
  [[nodiscard]] Stretch costliest_between(Node low, Node high) const noexcept;

 private:
  struct Place {
    Weight rise;  // The cost of the stretch up to the head.
    Weight weight;
    Node foot;
    Node head;
    Node top;
    // For key vertices:
    Node depth;
    Node jump;
    Node costliest;  // Of the paths that the jump skips.
  };

  [[nodiscard]] Node costlier(Node a, Node b) const noexcept {
    return places_[b].rise > places_[a].rise ? b : a;
  }
  void link_upwards(Node key);

  const SpannedTree& tree_;
  std::vector<Place> places_;
};

}  // namespace orbweave::steiner
