// The fixed cost of an instance, which an earlier presolve paid. Answers include it, and neither
// the solvers nor their verifiers know of it.
#pragma once

#include "job/problem.hpp"

namespace orbweave::job {

/// Adds it to every cost and bound, and to what a tree has spent.
void add_fixed_cost(Result& result, Weight fixed_cost);
void add_fixed_cost(Progress& progress, Weight fixed_cost);

/// Runs the problem's verifier on a result that includes the fixed cost.
[[nodiscard]] Verdict verify_with_fixed_cost(const Problem& problem, const Input& input,
                                             const Result& result, int threads = 1);

}  // namespace orbweave::job
