// Lets the search loop anneal a spanning tree that pays for its inner vertices, on a large graph.
// The tree is a level tree with no limit on its height, so the levels only rule out cycles. After
// each trajectory or sweep, the inner vertices get their minimum spanning tree and another root.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bound/dual_ascent.hpp"
#include "runtime/tolerance.hpp"
#include "search/levels/level_model.hpp"

namespace orbweave::spanning {

class InnerModel final : public search::LevelModel {
 public:
  /// Every vertex is required, and there are three or more. Bounds need all the edges.
  InnerModel(const search::LevelGraph& graph, runtime::Tolerance tolerance, bool has_all_edges)
      : LevelModel(graph, /*moves_roots=*/false),
        tolerance_(tolerance),
        has_all_edges_(has_all_edges) {}

  /// The tree of these edges, from a random inner vertex.
  [[nodiscard]] search::Solution solution_of(std::span<const Edge> edges,
                                             runtime::WorkBudget& budget) const;

  [[nodiscard]] search::Solution finish(const search::LevelTree& tree,
                                        runtime::WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const search::Solution& best,
                                                  runtime::WorkBudget& budget) override;

 private:
  void start_ascent(Weight best, runtime::WorkBudget& budget);

  runtime::Tolerance tolerance_;
  bool has_all_edges_;
  graph::OwnedCsr entering_;  // The offsets of all the ascent's rows, and the hubs' tails.
  std::optional<bound::DualAscent> ascent_;
};

}  // namespace orbweave::spanning
