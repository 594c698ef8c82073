// Klein and Ravi's scan as their paper gives it: each vertex against its distance to each tree.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernels/graph_view.hpp"
#include "orbweave/forest.hpp"

namespace orbweave::testing {

class LiteralSpiders {
 public:
  /// The trees are the components of a forest, which is paid for. Under `demands`, only the active
  /// ones count.
  LiteralSpiders(const GraphView& graph, std::span<const Vertex> vertices,
                 std::span<const Edge> edges, const ProperFunction* demands = nullptr);

  [[nodiscard]] std::size_t tree_count() const { return legs_.size(); }
  /// The least ratio of a spider with `least_legs` legs or more.
  [[nodiscard]] Weight least_ratio(std::size_t least_legs = 2) const;
  [[nodiscard]] Weight distance(std::size_t tree, std::size_t other) const {
    return legs_[tree][roots_[other]];
  }

 private:
  std::vector<Vertex> roots_;  // A vertex of each tree.
  std::vector<Weight> unpaid_;
  std::vector<std::vector<Weight>> legs_;  // From each tree to each vertex, less that one's weight.
};

}  // namespace orbweave::testing
