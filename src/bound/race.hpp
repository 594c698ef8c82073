// Races two trees of branch-and-bound on one problem.
//
// A node that runs only dual ascents is many times quicker than one that solves the cut relaxation,
// and as a rule that wins. But where the ascents leave a wide gap, it loses by far. So if the first
// tree takes long, a second one with cuts joins it, and the two share the work.
#pragma once

#include <memory>

#include "bound/branch_and_bound.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::bound {

class Race {
 public:
  /// Makes the first node of a tree, or none if the run is stopped.
  using Plant = kernels::FunctionRef<std::unique_ptr<Node>(bool uses_cuts)>;

  struct Rules {
    /// Each tree has so many before its bound is held against it. The second waits until the first
    /// has had them.
    runtime::Steps trial_steps;
    /// Each multiplies a tree's steps for each of the other.
    double rate_of_leader = 1;
    double rate_of_cuts = 1;
  };

  explicit Race(const Rules& rules) : rules_(rules) {}

  /// Runs rounds until a tree is closed or the work budget is spent, as BranchAndBound does. The
  /// second tree runs only while `cuts_may_pay()`. Says false if there is no tree yet.
  bool run(Standing& standing, double most_bytes, Plant plant,
           kernels::FunctionRef<bool()> cuts_may_pay, runtime::WorkBudget& budget);

  [[nodiscard]] const BranchAndBound& leader() const { return *leading().tree; }
  /// Whether the leader has enough open nodes to keep a team busy.
  [[nodiscard]] bool is_wide() const;

 private:
  struct Runner {
    std::unique_ptr<BranchAndBound> tree;
    runtime::Steps spent = 0;
  };

  [[nodiscard]] const Runner& leading() const;
  void charge(const Runner& runner, runtime::Steps steps);

  Rules rules_;
  Runner with_ascents_;
  Runner with_cuts_;
  double credit_of_cuts_ = 0;  // In steps.
};

}  // namespace orbweave::bound
