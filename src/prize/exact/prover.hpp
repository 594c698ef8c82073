// Solves a prize-collecting problem to optimality, a share of the work at a time, by
// branch-and-bound on a vertex: it becomes required, or is ruled out. Until one is required, the
// vertex is a terminal, so the first branchings try the roots one by one.
//
// A node narrows its own copy of the problem as a Steiner subproblem does (see
// steiner/exact/subproblem.hpp): by the reductions, by dual ascents, and by the cut relaxation.
#pragma once

#include <optional>

#include "bound/branch_and_bound.hpp"
#include "prize/reduce/reduced_problem.hpp"
#include "search/model.hpp"

namespace orbweave::prize {

class Prover {
 public:
  /// The graph must outlive it.
  Prover(const PrizeView& graph, Tolerance tolerance, WorkBudget& budget);

  /// Goes on until the work budget is spent. `best` is a known tree, and never gets costlier. It
  /// must not be called again once it has been stopped, or has thrown.
  [[nodiscard]] search::BoundResult advance(const Solution& best, WorkBudget& budget);

 private:
  PrizeView graph_;
  Tolerance tolerance_;
  double most_bytes_;
  std::optional<bound::BranchAndBound> tree_;
};

}  // namespace orbweave::prize
