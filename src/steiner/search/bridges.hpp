// A shortest path between two pieces of a tree crosses one border between the cells of the tree's
// Voronoi diagram: a bridge. This sorts the bridges of one pass. Then, as in the sensitivity
// analysis of spanning trees, union-find gives each subtree the cheapest one that leaves it. O(m
// log n).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/groups.hpp"
#include "steiner/search/neighbourhood.hpp"

namespace orbweave::steiner {

struct Bridge {
  Weight cost;  ///< From base to base.
  Edge edge;
};

class Bridges {
 public:
  using Index = std::uint32_t;
  static constexpr Index kNone = kNoVertex;

  explicit Bridges(const Pass& pass);

  [[nodiscard]] const Bridge& operator[](Index bridge) const { return bridges_[bridge]; }
  /// The cheapest from the subtree of a key vertex to what lies above its key path, or kNone.
  [[nodiscard]] Index past_path(Node key) const { return past_path_[key]; }
  /// The same to what lies above the next key path too.
  [[nodiscard]] Index past_fork(Node key) const { return past_fork_[key]; }
  /// Those between two subtrees of a key vertex.
  [[nodiscard]] std::span<const Index> across(Node key) const { return across_[key]; }

 private:
  std::vector<Bridge> bridges_;
  std::vector<Index> past_path_;
  std::vector<Index> past_fork_;
  kernels::Groups across_;
};

}  // namespace orbweave::steiner
