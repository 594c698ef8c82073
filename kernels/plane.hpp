// The complete graph of some points. Its edges are never stored: range queries in a k-d tree find
// those that a search needs.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

#include "kernels/kd_tree.hpp"

namespace orbweave::kernels {

/// The far end of an edge, and the edge's weight.
struct Neighbour {
  Vertex vertex = kNoVertex;
  Weight distance = std::numeric_limits<Weight>::infinity();
};

/// For a search that rules out no node by what it holds.
inline constexpr auto kEveryNode = [](KdTree::Node /*node*/, Weight /*distance*/) { return true; };

class Plane {
 public:
  using Node = KdTree::Node;

  /// There must be a point.
  Plane(std::span<const Point> points, Distance rule, const Team& team = kOneThread)
      : rule_(rule),
        points_(tabulate<Point>(team, points.size(), [&](std::size_t v) { return points[v]; })),
        tree_(team, points) {}

  [[nodiscard]] Vertex size() const noexcept { return static_cast<Vertex>(points_.size()); }
  [[nodiscard]] Distance rule() const noexcept { return rule_; }
  [[nodiscard]] Point point(Vertex v) const noexcept { return points_[v]; }
  [[nodiscard]] const KdTree& tree() const noexcept { return tree_; }

  /// Of an edge that spans so much on each axis. It never falls as they rise, rounding included.
  [[nodiscard]] Weight length(double dx, double dy) const noexcept {
    const double exact = std::sqrt(dx * dx + dy * dy);
    return rule_ == Distance::kRounded ? std::floor(exact + 0.5) : exact;
  }
  [[nodiscard]] Weight distance(Point a, Point b) const noexcept {
    return length(a.x - b.x, a.y - b.y);
  }
  [[nodiscard]] Weight distance(Vertex u, Vertex v) const noexcept {
    return distance(points_[u], points_[v]);
  }

  /// The plane of some of the points, numbered by their places in `vertices`.
  [[nodiscard]] Plane subset(const Team& team, std::span<const Vertex> vertices) const {
    const auto point_at = [&](std::size_t place) { return points_[vertices[place]]; };
    return {tabulate<Point>(team, vertices.size(), point_at), rule_, team};
  }

  /// Calls `visit(u, distance)` for each other point, near ones first as a rule, but for those in a
  /// node that it may not enter. `enters(node, distance)` is told how near the node's points can
  /// be. What is left out does not change the order of the rest.
  template <typename Enters, typename Visit>
  void search(Vertex v, const Enters& enters, const Visit& visit) const {
    const auto visit_other = [&](Vertex u, Weight distance) {
      if (u != v) visit(u, distance);
    };
    Node node = tree_.leaf_of(v);
    descend(points_[v], node, enters, visit_other);
    for (; node != KdTree::kRoot; node /= 2) descend(points_[v], node ^ 1, enters, visit_other);
  }
  /// The same from anywhere, for all points.
  template <typename Enters, typename Visit>
  void search(Point from, const Enters& enters, const Visit& visit) const {
    descend(from, KdTree::kRoot, enters, visit);
  }

  /// The same for the points that are at most `limit` away, which `visit` may lower.
  template <typename Visit, typename Enters = decltype(kEveryNode)>
  void for_each_within(Vertex v, const Weight& limit, const Visit& visit,
                       const Enters& enters = kEveryNode) const {
    search(
        v, [&](Node node, Weight distance) { return distance <= limit && enters(node, distance); },
        [&](Vertex u, Weight distance) {
          if (distance <= limit) visit(u, distance);
        });
  }

  /// The nearest point that it `accepts`, if one is nearer than `best`, and otherwise that. It
  /// stops at the first of equals, so many points in one place do not slow it.
  template <typename VertexOrPoint, typename Accepts, typename Enters = decltype(kEveryNode)>
  [[nodiscard]] Neighbour nearest(VertexOrPoint from, Neighbour best, const Accepts& accepts,
                                  const Enters& enters = kEveryNode) const {
    search(
        from,
        [&](Node node, Weight distance) {
          return distance < best.distance && enters(node, distance);
        },
        [&](Vertex u, Weight distance) {
          if (distance < best.distance && accepts(u)) best = {u, distance};
        });
    return best;
  }
  template <typename VertexOrPoint>
  [[nodiscard]] Neighbour nearest(VertexOrPoint from) const {
    return nearest(from, {}, [](Vertex /*u*/) { return true; });
  }

 private:
  struct Waiting {
    Weight distance;
    Node node;
  };

  [[nodiscard]] Waiting measure(Point from, Node node) const noexcept {
    const auto [low, high] = tree_.box(node);
    return {distance(from, {std::min(std::max(from.x, low.x), high.x),
                            std::min(std::max(from.y, low.y), high.y)}),
            node};
  }

  template <typename Enters, typename Visit>
  void descend(Point from, Node top, const Enters& enters, const Visit& visit) const {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): most searches use a few entries.
    std::array<Waiting, std::numeric_limits<Node>::digits> stack;
    std::size_t size = 0;
    for (Waiting next = measure(from, top);; next = stack[--size]) {
      while (enters(next.node, next.distance)) {
        if (tree_.is_leaf(next.node)) {
          for (const auto& [point, u] : tree_.entries(next.node)) visit(u, distance(from, point));
          break;
        }
        const Waiting left = measure(from, 2 * next.node);
        const Waiting right = measure(from, 2 * next.node + 1);
        stack[size++] = right.distance < left.distance ? left : right;
        next = right.distance < left.distance ? right : left;
      }
      if (size == 0) return;
    }
  }

  Distance rule_;
  PageVector<Point> points_;
  KdTree tree_;
};

}  // namespace orbweave::kernels
