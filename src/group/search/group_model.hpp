// Lets the search loop improve a tree whose groups are scattered. Their tolls are then so high that
// the Steiner solver's noise, regions and ascents see nothing else. Its local search is not misled,
// though: on the pendant graph, to exchange the key path of a pendant is to choose another member.
//
// So this model builds and perturbs trees in the instance itself, and uses pendants only to descend
// from those. It works in the vicinity of a tree, which may be a tiny part of the graph.
#pragma once

#include "group/exact/prover.hpp"
#include "search/search_loop.hpp"

namespace orbweave::group {

class GroupModel final : public search::Model {
 public:
  /// For two groups or more. The prover may be null. Both must outlive it.
  GroupModel(const Instance& instance, Prover* prover) : instance_(instance), prover_(prover) {}

  /// For trees about as large as this one.
  [[nodiscard]] search::Plan plan(const Solution& tree, const runtime::Context& context) const;

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override;

 private:
  const Instance& instance_;
  Prover* prover_;
};

}  // namespace orbweave::group
