// Lets the search loop anneal a spanning tree that pays for its inner vertices, on a large graph.
// The tree is a level tree with no limit on its height, so the levels only rule out cycles. After
// each trajectory, the inner vertices get their minimum spanning tree and another root.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/tolerance.hpp"
#include "search/levels/level_model.hpp"
#include "spanning/bound/inner_ascent.hpp"

namespace orbweave::spanning {

class InnerModel final : public search::LevelModel {
 public:
  /// Every vertex is required, and there are three or more. To raise the bound, it needs all
  /// the edges, and rows that fit an InnerAscent.
  InnerModel(const search::LevelGraph& graph, runtime::Tolerance tolerance, bool raises_bound)
      : LevelModel(graph, /*moves_roots=*/false),
        tolerance_(tolerance),
        raises_bound_(raises_bound) {}

  /// The tree of these edges, from a random inner vertex.
  [[nodiscard]] search::Solution solution_of(std::span<const Edge> edges,
                                             runtime::WorkBudget& budget) const;

  [[nodiscard]] search::Solution finish(search::LevelTree&& tree,
                                        runtime::WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const search::Solution& best,
                                                  runtime::WorkBudget& budget) override;

 private:
  runtime::Tolerance tolerance_;
  bool raises_bound_;
  std::optional<InnerAscent> ascent_;
};

}  // namespace orbweave::spanning
