// Lets the search loop anneal the level trees of level_tree.hpp. Trees of bounded diameter and
// spanning trees that pay for their inner vertices both build on this model.
//
// On a small graph, many trajectories run side by side. A large one has one at a time, in batches
// on the whole team.
#pragma once

#include "search/levels/level_search.hpp"
#include "search/search_loop.hpp"

namespace orbweave::search {

class LevelModel : public Model {
 public:
  LevelModel(const LevelGraph& graph, bool moves_roots)
      : graph_(graph), moves_roots_(moves_roots) {}

  [[nodiscard]] Plan plan(const runtime::Pace& pace, WorkBudget& budget) const;

  /// Under Preset::kDefault, the one trajectory on a large graph gets this share of its work.
  void set_effort(double share) noexcept { effort_ = share; }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override {
    return is_level_tree(graph_, solution);
  }

  /// The last step of each trajectory. It may do better than to encode the tree, and may free it.
  [[nodiscard]] virtual Solution finish(LevelTree&& tree, WorkBudget& budget) const;

 protected:
  [[nodiscard]] const LevelGraph& graph() const noexcept { return graph_; }
  /// From `tree`, as hot as a restart needs.
  [[nodiscard]] Solution anneal_afresh(LevelTree tree, WorkBudget& budget) const;

 private:
  [[nodiscard]] Solution anneal_from(LevelTree tree, double heat, WorkBudget& budget) const;

  LevelGraph graph_;
  bool moves_roots_;
  double effort_ = 1;
};

}  // namespace orbweave::search
