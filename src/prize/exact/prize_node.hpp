// The nodes of the branch-and-bound of prover.hpp.
#pragma once

#include <memory>

#include "bound/branch_and_bound.hpp"
#include "prize/reduce/reduced_problem.hpp"

namespace orbweave::prize {

/// It stands for all solutions, and offers them in the vertices of the larger problem.
[[nodiscard]] std::unique_ptr<bound::Node> first_node(ReducedProblem problem);

}  // namespace orbweave::prize
