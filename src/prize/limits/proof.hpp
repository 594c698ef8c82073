// The lower bound and the proof within limits.
//
// The bound is that of dual ascent on the Lagrangian relaxation, under the best multipliers that a
// compass search finds. Branch-and-bound then decides vertex by vertex. A node moves its parent's
// multipliers a little, and lets the reduced costs of each ascent decide more vertices. Once all
// are decided, they are one solution.
#pragma once

#include <optional>

#include "bound/branch_and_bound.hpp"
#include "prize/limits/limited_problem.hpp"
#include "search/model.hpp"

namespace orbweave::prize {

/// Climbs a concave function of the multipliers by its values alone. It multiplies or divides one
/// at a time by a factor, which grows with a long run of gains and shrinks when no direction gains.
class CompassSearch {
 public:
  /// It moves only the multipliers of the limits that the problem has. Those must be positive.
  CompassSearch(const LimitedProblem& problem, Multipliers first, double factor);

  [[nodiscard]] Multipliers next() const;
  /// Takes the value at `next()`.
  void note(Weight value);

  [[nodiscard]] Multipliers best() const noexcept { return best_; }
  [[nodiscard]] int direction_count() const noexcept { return end_direction_ - first_direction_; }
  [[nodiscard]] bool has_converged() const noexcept;

 private:
  int first_direction_;
  int end_direction_;
  Multipliers best_;
  std::optional<Weight> best_value_;
  double factor_;
  int direction_;
  int gains_ = 0;     // In a row.
  int failures_ = 0;  // The same.
};

class LimitedProof {
 public:
  /// The problem must outlive it. No ceiling may be above the cost of the best lone vertex.
  LimitedProof(const LimitedProblem& problem, Multipliers first, bool branches)
      : problem_(problem), compass_(problem, first, 1.5), branches_(branches) {}

  /// Runs ascents on the whole problem while the work budget lasts, and one at least, unless the
  /// multipliers have converged. Returns a safe bound.
  Weight ascend(Weight ceiling, WorkBudget& budget);
  /// The same, and after it rounds of branch-and-bound.
  [[nodiscard]] search::BoundResult advance(Weight ceiling, WorkBudget& budget);

 private:
  const LimitedProblem& problem_;
  CompassSearch compass_;
  bool branches_;
  Weight bound_ = 0;
  std::optional<bound::BranchAndBound> nodes_;
};

}  // namespace orbweave::prize
