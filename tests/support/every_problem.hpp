// Each problem behind one signature, for the properties that all of them share.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "orbweave/orbweave.hpp"
#include "runtime/context.hpp"

namespace orbweave::testing {

/// A problem on one instance, which must outlive it.
struct AnyProblem {
  std::string name;
  std::vector<AlgorithmInfo> algorithms;
  std::function<Result(const Options&, const runtime::Tuning&)> solve_tuned;
  std::function<Verdict(const Result&, const VerifyOptions&)> verify;

  [[nodiscard]] Result solve(const Options& options) const {
    return solve_tuned(options, runtime::kDefaultTuning);
  }
};

/// Each is feasible on a connected instance with a terminal. The shallow tree has the smallest
/// diameter that works, so that its limit binds.
[[nodiscard]] std::vector<AnyProblem> every_problem(const Instance& instance);

/// The same, and the problems that take no choice of components. Their prizes, signed weights and
/// groups are drawn from the terminals, of which there must be four.
[[nodiscard]] std::vector<AnyProblem> every_problem_of_one_part(const Instance& instance);

/// Tunings under which graphs of some hundred vertices get each strategy for large ones.
[[nodiscard]] std::vector<runtime::Tuning> small_tunings();

/// A counter of the result's statistics, which is 0 if it is left out.
[[nodiscard]] std::uint64_t count_of(const Result& result, const std::string& counter);
/// What the work budgets of a context have counted, once they have ended.
[[nodiscard]] std::uint64_t count_of(const runtime::Context& context, runtime::Counter counter);

/// Whether the lists, the cost and the bound are the same.
[[nodiscard]] bool same_answer(const Result& a, const Result& b);

}  // namespace orbweave::testing
