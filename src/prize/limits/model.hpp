// The search within limits. A step works in a window, which is the solution with the vertices
// nearest to it. It first chooses the terminals anew, by the knapsack under perturbed prizes and a
// stretched budget. The local search then shortens the forest. Last, the knapsack under the true
// prizes brings it back within the limits, and what is left of the budget is filled up.
//
// The local search knows one tree only. It gets an added root, with a free edge to one vertex of
// each tree, so it may move branches between trees and can make no new ones.
#pragma once

#include <vector>

#include "prize/limits/proof.hpp"
#include "search/model.hpp"

namespace orbweave::prize {

/// Under a budget: the local search, on the terminals that a solution holds. It may find none.
[[nodiscard]] Solution rerouted(const LimitedProblem& problem, const Solution& solution,
                                WorkBudget& budget);

class LimitedModel final : public search::Model {
 public:
  /// The problem and the proof must outlive it. `spending` is about the multiplier at which the
  /// budget is met, and is positive. Without a proof, the bound is left to the caller.
  LimitedModel(const LimitedProblem& problem, double spending, LimitedProof* proof);

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override;

  /// One step without noise, from vertices that may pass the limits. It may find no solution.
  [[nodiscard]] Solution descent(std::vector<Vertex> vertices, WorkBudget& budget) const;

 private:
  // `noise` is from 0 to 1. The search of one tree gets `thorough_steps` after the local search.
  [[nodiscard]] Solution step(std::vector<Vertex> vertices, double noise, Steps thorough_steps,
                              WorkBudget& budget) const;
  [[nodiscard]] Vertex any_terminal(WorkBudget& budget) const;
  // New solutions: from one terminal, and from moats under perturbed prizes.
  [[nodiscard]] Solution sprout(WorkBudget& budget) const;
  [[nodiscard]] Solution regrow(WorkBudget& budget) const;

  const LimitedProblem& problem_;
  double spending_;
  bool may_sprout_;
  LimitedProof* proof_;
};

}  // namespace orbweave::prize
