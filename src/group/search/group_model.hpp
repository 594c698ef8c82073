// Lets the search loop improve a tree whose groups are scattered. Their tolls are then so high that
// the Steiner solver's noise, regions and ascents see nothing else. Its local search is not misled,
// though: on the pendant graph, to exchange the key path of a pendant is to choose another member.
//
// So this model grows and anneals trees in the instance itself, and uses pendants only to descend
// from those, and to combine two. It works in the vicinity of a tree: the few times as many
// vertices that are nearest to it, which may be a tiny part of the graph.
#pragma once

#include "group/instance.hpp"
#include "search/search_loop.hpp"

namespace orbweave::group {

class GroupModel final : public search::Model {
 public:
  /// For two groups or more. The instance must outlive it.
  explicit GroupModel(const Instance& instance) : instance_(instance) {}

  /// For trees about as large as this one.
  [[nodiscard]] search::Plan plan(const Solution& tree, const runtime::Tuning& tuning) const;

  /// The local search alone, which can use a whole team.
  [[nodiscard]] Solution descend(const Solution& start, WorkBudget& budget) const;

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override;

 private:
  const Instance& instance_;
};

}  // namespace orbweave::group
