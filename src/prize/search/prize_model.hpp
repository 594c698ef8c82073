// Lets the search loop improve prize-collecting trees, as tree_model.hpp does for Steiner trees.
// Restarts and refinements draw the terminals that they try, and perturb the weights. Two trees are
// combined by the exact solver on their union. A sweep is that of the Steiner tree on the terminals
// that are held, after which those may change.
#pragma once

#include <memory>

#include "prize/exact/prover.hpp"
#include "search/search_loop.hpp"

namespace orbweave::prize {

/// `tree` is a good solution.
[[nodiscard]] search::Plan prize_plan(const PrizeView& graph, const Solution& tree,
                                      WorkBudget& budget);

class PrizeModel final : public search::Model {
 public:
  /// Without a prover, which must outlive it, the bound is left to the caller.
  PrizeModel(const PrizeView& graph, Tolerance tolerance, Prover* prover)
      : graph_(graph), tolerance_(tolerance), prover_(prover) {}

  [[nodiscard]] std::unique_ptr<search::Sweep> start_sweep(const Solution& solution,
                                                           const search::Regions& regions,
                                                           WorkBudget& budget) const override;
  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override;

 private:
  PrizeView graph_;
  Tolerance tolerance_;
  Prover* prover_;
};

}  // namespace orbweave::prize
