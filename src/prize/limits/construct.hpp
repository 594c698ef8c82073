// A first answer within the limits, in near-linear work: moats, pruned by the knapsack.
//
// Under a budget, the moats first grow as if every terminal were worth all of it. The pruning of
// that forest tells at about which multiplier the budget is met. The moats then grow again for a
// few multipliers from that one up, side by side, and the best answer is filled up.
#pragma once

#include "prize/limits/limited_problem.hpp"

namespace orbweave::prize {

struct FirstForest {
  /// It is missing if the run was stopped, or if nothing that was tried meets the limits. Without a
  /// budget, the latter shows that nothing does.
  Solution solution;
  Weight bound = 0;  ///< Up to rounding.
  Multipliers multipliers;
};

[[nodiscard]] FirstForest construct_within_limits(const LimitedProblem& problem,
                                                  WorkBudget& budget);

/// The best solution of one vertex, if there is any.
[[nodiscard]] Solution best_lone_vertex(const LimitedProblem& problem, WorkBudget& budget);

/// Spends what a solution has left of the budget on the terminals near it.
[[nodiscard]] Solution filled_up(const LimitedProblem& problem, Solution solution,
                                 WorkBudget& budget);

}  // namespace orbweave::prize
