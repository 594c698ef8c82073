// The Lagrangian relaxation of the limits. Under a multiplier on spending, prizes and weights are
// in one unit and can be netted, which leaves an ordinary problem. Its moats give forests to prune,
// and its dual ascent a bound, in which the multiplier on trees is the cost of an entry.
// Source: Johnson, Minkoff and Phillips, "The prize collecting Steiner tree problem: theory and
// practice", 2000.
#pragma once

#include "prize/limits/limited_problem.hpp"
#include "prize/netted_graph.hpp"

namespace orbweave::prize {

class Relaxation {
 public:
  /// `spending` is positive. The problem must outlive this.
  Relaxation(const LimitedProblem& problem, double spending, WorkBudget& budget);

  [[nodiscard]] PrizeView graph() const { return netted_.view(); }

  struct Growth {
    Forest forest;  ///< It has every terminal of the problem.
    Weight bound;
  };
  [[nodiscard]] Growth grow(WorkBudget& budget) const;

  /// A cost in the problem as one in the relaxation, rounded up; and a bound the other way, rounded
  /// down, which may be negative.
  [[nodiscard]] Weight relaxed(Weight cost) const;
  [[nodiscard]] Weight unrelaxed(Weight bound) const;

 private:
  const LimitedProblem& problem_;
  double spending_;
  NettedGraph netted_;
};

}  // namespace orbweave::prize
