// Guha and Khuller's spiders as their paper sets them up: each tree shrunk to a vertex with a
// pendant terminal, each edge subdivided, all distances known, and every choice of branches tried.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/graph_view.hpp"

namespace orbweave::testing {

class LiteralBranches {
 public:
  /// The trees are the components of `forest`, and `roots` has one vertex of each. Each group has a
  /// pendant terminal too, which all its vertices share.
  LiteralBranches(const GraphView& graph, std::span<const Vertex> roots,
                  std::span<const Edge> forest, std::span<const std::vector<Vertex>> groups = {});

  /// The least ratio of a spider with `least_legs` legs or more, none of which forks.
  [[nodiscard]] Weight least_plain_ratio(std::size_t least_legs) const;
  /// The least ratio of a spider with `least_trees` trees or more, whose branches have two tips at
  /// most, but for `most_brambles` that may have three. Its centre is a vertex of the graph.
  [[nodiscard]] Weight least_ratio(std::size_t least_trees, std::size_t most_brambles) const;
  /// The same for centres that subdivide an edge.
  [[nodiscard]] Weight least_ratio_in_edges(std::size_t least_trees,
                                            std::size_t most_brambles) const;
  /// The least ratio of a spider with `least_trees` trees or more, whose branches are each the
  /// cheapest of their size on the trees left, and all brambles but the last.
  [[nodiscard]] Weight least_greedy_ratio(std::size_t least_trees) const;

  struct Choice {
    std::size_t step;  ///< The step of Algorithm II that found the spider, from 1 to 4.
    Weight ratio;
  };
  /// Step 5 of Algorithm II, with `threshold` for C and `guess` for the optimum.
  [[nodiscard]] Choice step_five(std::size_t threshold, Weight guess) const;

 private:
  using TreeSet = std::uint32_t;

  void measure_branches(const std::vector<std::vector<Weight>>& between,
                        std::span<const std::size_t> pendants);
  [[nodiscard]] Weight least_ratio_at(std::span<const std::size_t> centres, std::size_t least_trees,
                                      std::size_t most_brambles) const;

  std::size_t tree_count_;
  std::vector<Weight> weights_;
  std::vector<std::size_t> vertex_centres_;
  std::vector<std::size_t> edge_centres_;
  std::vector<TreeSet> tip_sets_;            // Those of three trees or fewer, in ascending order.
  std::vector<std::vector<Weight>> branch_;  // By tips and centre, less the centre's weight.
};

}  // namespace orbweave::testing
