// Finds an optimal shallow tree and proves it, by branch-and-bound on the layered graph. It works
// in turns, and has a lower bound after each. A search tree with cuts races one without.
#pragma once

#include <memory>

#include "bound/race.hpp"
#include "search/levels/level_tree.hpp"
#include "search/model.hpp"
#include "shallow/exact/layered_node.hpp"

namespace orbweave::shallow {

class ExactSolver {
 public:
  /// About the vertices and arcs of the first layered graph.
  [[nodiscard]] static double size_for(const Problem& problem, const search::LevelGraph& graph);
  [[nodiscard]] static bool fits_in_memory(const Problem& problem, const search::LevelGraph& graph);

  /// The problem's context has one thread and no stops. `graph` has all its edges. Both must
  /// outlive the solver.
  ExactSolver(const Problem& problem, const search::LevelGraph& graph,
              runtime::Tolerance tolerance);

  /// Goes on for about what is left of the work budget. `best` is what a known tree costs. It is
  /// positive, and never rises. The result has the cheapest tree of this turn, even if that is no
  /// better. If it throws, it must not be called again.
  [[nodiscard]] search::BoundResult advance(Weight best, runtime::WorkBudget& budget);

 private:
  [[nodiscard]] std::unique_ptr<bound::Node> plant(NodeSetting& setting,
                                                   runtime::WorkBudget& budget) const;

  const Problem& problem_;
  const search::LevelGraph& graph_;
  runtime::Tolerance tolerance_;
  Weight ceiling_ = kInfinity;
  NodeSetting with_ascents_;
  NodeSetting with_cuts_;
  bound::Race race_;
};

}  // namespace orbweave::shallow
