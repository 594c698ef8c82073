#include "kernels/kd_tree.hpp"

#include <algorithm>
#include <utility>

namespace orbweave::kernels {
namespace {

// No leaf has fewer than half as many, unless it is the root.
constexpr std::size_t kMostPointsInLeaf = 16;

KdTree::Box box_of(std::span<const KdTree::Entry> entries) {
  KdTree::Box box{entries.front().point, entries.front().point};
  for (const auto& [point, vertex] : entries) {
    box = {{std::min(box.low.x, point.x), std::min(box.low.y, point.y)},
           {std::max(box.high.x, point.x), std::max(box.high.y, point.y)}};
  }
  return box;
}

}  // namespace

KdTree::KdTree(const Team& team, std::span<const Point> points)
    : first_leaf_(static_cast<Node>(std::bit_ceil(block_count(points.size(), kMostPointsInLeaf)))),
      entries_(
          tabulate<Entry>(team, points.size(),
                          [&](std::size_t v) { return Entry{points[v], static_cast<Vertex>(v)}; })),
      boxes_(2 * std::size_t{first_leaf_}),
      leaves_(points.size()) {
  for (Node first = kRoot; first <= first_leaf_; first *= 2) {
    const std::size_t tasks = std::min<std::size_t>(first, 1 + points.size() / 4096);
    team.for_each(tasks, [&](std::size_t task) {
      for (std::size_t index = first * task / tasks; index < first * (task + 1) / tasks; ++index)
        build(static_cast<Node>(first + index));
    });
  }
}

// Points that tie on one axis are split along the other, which keeps those of one place together.
void KdTree::build(Node node) {
  const auto [begin, end] = range_of(node);
  const std::span<Entry> own = std::span(entries_).subspan(begin, end - begin);
  const auto [low, high] = boxes_[node] = box_of(own);
  if (is_leaf(node)) {
    std::ranges::sort(own, {}, &Entry::vertex);
    for (const Entry& entry : own) leaves_[entry.vertex] = node;
    return;
  }
  const auto middle = own.begin() + static_cast<std::ptrdiff_t>(range_of(2 * node).end - begin);
  const auto split = [&](double Point::* along, double Point::* across) {
    std::ranges::nth_element(own, middle, [=](const Entry& a, const Entry& b) {
      if (a.point.*along != b.point.*along) return a.point.*along < b.point.*along;
      return std::pair(a.point.*across, a.vertex) < std::pair(b.point.*across, b.vertex);
    });
  };
  high.x - low.x >= high.y - low.y ? split(&Point::x, &Point::y) : split(&Point::y, &Point::x);
}

}  // namespace orbweave::kernels
