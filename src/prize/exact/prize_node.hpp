// The nodes of the branch-and-bound of prover.hpp.
#pragma once

#include <atomic>
#include <memory>

#include "bound/branch_and_bound.hpp"
#include "prize/reduce/reduced_problem.hpp"

namespace orbweave::prize {

/// What the nodes near the root have found out about the cut relaxation.
struct CutOutlook {
  std::atomic<bool> is_small_enough = false;
  std::atomic<bool> has_failed = false;  ///< It was too slow, or no better than the ascents.

  [[nodiscard]] bool may_pay() const noexcept { return is_small_enough && !has_failed; }
};

/// It stands for all solutions, and offers them in the vertices of the larger problem. The outlook
/// must outlive it and its offspring.
[[nodiscard]] std::unique_ptr<bound::Node> first_node(ReducedProblem problem, bool uses_cuts,
                                                      CutOutlook& outlook);

}  // namespace orbweave::prize
