// A balanced k-d tree over points in the plane. Each node halves its points across the longer side
// of their box, so the depth is O(log n) however they lie. Nodes are numbered as in a binary heap,
// which lets a user keep a value for each and prune its searches by that. The libraries for nearest
// neighbours offer no such values, and every search here needs them.
// Source: Friedman, Bentley and Finkel, "An algorithm for finding best matches in logarithmic
// expected time", 1977.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/parallel.hpp"
#include "orbweave/points.hpp"

namespace orbweave::kernels {

class KdTree {
 public:
  /// The children of node i are 2i and 2i + 1.
  using Node = std::uint32_t;
  static constexpr Node kRoot = 1;

  struct Entry {
    Point point;
    Vertex vertex;
  };

  struct Box {
    Point low;
    Point high;
  };

  /// There must be a point. O(n log n), and the tree does not depend on the team.
  KdTree(const Team& team, std::span<const Point> points);

  [[nodiscard]] bool is_leaf(Node node) const noexcept { return node >= first_leaf_; }
  [[nodiscard]] Node leaf_of(Vertex v) const noexcept { return leaves_[v]; }
  [[nodiscard]] const Box& box(Node node) const noexcept { return boxes_[node]; }
  [[nodiscard]] bool holds(Node node, Vertex v) const noexcept {
    return leaves_[v] >> (std::countl_zero(node) - std::countl_zero(first_leaf_)) == node;
  }
  /// Leaf by leaf, so near points tend to be near in the list.
  [[nodiscard]] std::span<const Entry> entries(Node node = kRoot) const noexcept {
    const auto [begin, end] = range_of(node);
    return std::span(entries_).subspan(begin, end - begin);
  }

  /// A value for each node: `of_leaf(leaf)`, and above those `of_parent(node, left, right)`.
  template <typename T, typename OfLeaf, typename OfParent>
  [[nodiscard]] PageVector<T> fold(const Team& team, const OfLeaf& of_leaf,
                                   const OfParent& of_parent) const {
    PageVector<T> values(2 * std::size_t{first_leaf_});
    for (Node first = first_leaf_; first > 0; first /= 2) {
      for_indices<kShortBlockSize>(team, first, [&](std::size_t index) {
        const auto node = static_cast<Node>(first + index);
        const std::size_t left = 2 * std::size_t{node};
        values[node] =
            is_leaf(node) ? of_leaf(node) : of_parent(node, values[left], values[left + 1]);
      });
    }
    return values;
  }

 private:
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  [[nodiscard]] Range range_of(Node node) const noexcept {
    const int depth = 31 - std::countl_zero(node);
    const std::size_t index = node - (Node{1} << depth);
    return {index * entries_.size() >> depth, (index + 1) * entries_.size() >> depth};
  }
  void build(Node node);

  Node first_leaf_;
  PageVector<Entry> entries_;
  PageVector<Box> boxes_;
  PageVector<Node> leaves_;
};

}  // namespace orbweave::kernels
