// The distances between points, computed in vector loops and never stored.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "kernels/function_ref.hpp"
#include "kernels/simd.hpp"
#include "orbweave/points.hpp"

namespace orbweave::kernels {

class Plane {
 public:
  Plane(std::span<const Point> points, Distance rule, InstructionSet set = best_instruction_set());

  [[nodiscard]] Vertex size() const noexcept { return size_; }
  [[nodiscard]] Distance rule() const noexcept { return rule_; }
  [[nodiscard]] Point point(Vertex v) const noexcept { return {xs_[v], ys_[v]}; }
  [[nodiscard]] Weight distance(Vertex u, Vertex v) const noexcept;

  /// The plane of some of the points, numbered by their places in `vertices`.
  [[nodiscard]] Plane subset(std::span<const Vertex> vertices) const;

  /// Calls `visit(u, distance)` for each other point that is at most `limit` from `v`. `visit` may
  /// lower `limit`, and points beyond it cost a fraction of a nanosecond each.
  template <typename Visit>
  void for_each_within(Vertex v, const Weight& limit, const Visit& visit) const {
    Group distances;
    const auto scan = [&](std::size_t first, std::size_t end) {
      for (; (first = measure_next(v, first, end, limit, distances)) < end; first += kGroupSize) {
        for (std::size_t place = 0; place < std::min(kGroupSize, end - first); ++place) {
          const auto u = static_cast<Vertex>(first + place);
          if (distances[place] <= limit && u != v) visit(u, distances[place]);
        }
      }
    };
    // Files tend to list near points together, so the limit falls soonest from here.
    const std::size_t start = v - v % kGroupSize;
    scan(start, size_);
    scan(0, start);
  }

  /// A minimum spanning tree by Prim's algorithm, where an edge also costs the `surcharges` of its
  /// ends, if there are any. The edges have their distances alone, and u < v. Takes O(n^2), and
  /// tells `on_work` how many distances each step has measured.
  [[nodiscard]] std::vector<Edge> spanning_tree(std::span<const Weight> surcharges,
                                                OnWork on_work) const;

 private:
  static constexpr std::size_t kGroupSize = 32;
  using Group = std::array<Weight, kGroupSize>;

  // Measures the first group from `first` on that may have a point within `limit`, and returns
  // where it starts; or returns `end` or more.
  std::size_t measure_next(Vertex v, std::size_t first, std::size_t end, Weight limit,
                           Group& distances) const noexcept;

  Vertex size_;
  Distance rule_;
  InstructionSet set_;
  std::vector<double> xs_;  // Both are padded to whole groups, with points at infinity.
  std::vector<double> ys_;
};

}  // namespace orbweave::kernels
