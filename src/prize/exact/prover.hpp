// Solves a prize-collecting problem to optimality, a share of the work at a time, by
// branch-and-bound on a vertex: it becomes required, or is ruled out. Until one is required, the
// vertex is a terminal, so the first branchings try the roots one by one.
//
// A node narrows its own copy of the problem as a Steiner subproblem does (see
// steiner/exact/subproblem.hpp): by the reductions, by dual ascents, and by the cut relaxation. A
// search tree with cuts races one without.
#pragma once

#include "bound/race.hpp"
#include "prize/exact/prize_node.hpp"
#include "search/model.hpp"

namespace orbweave::prize {

class Prover {
 public:
  /// The graph must outlive it.
  Prover(const PrizeView& graph, Tolerance tolerance, WorkBudget& budget);

  /// Goes on until the work budget is spent. `best` is what a known tree costs, and never rises. It
  /// must not be called again once it has been stopped, or has thrown.
  [[nodiscard]] search::BoundResult advance(Weight best, WorkBudget& budget);

 private:
  PrizeView graph_;
  Tolerance tolerance_;
  double most_bytes_;  // For each search tree.
  CutOutlook outlook_;
  bound::Race race_;
};

}  // namespace orbweave::prize
