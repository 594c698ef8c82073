// The tasks that a round of the search loop is made of.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "kernels/random.hpp"
#include "search/elite_pool.hpp"
#include "search/model.hpp"

namespace orbweave::search {

/// How often tasks of one kind have run, and how often they have found a new best solution.
struct TaskKind {
  Counter runs;
  Counter gains;
};

struct Task {
  TaskKind kind;
  Steps quota;
  std::function<Solution(WorkBudget&)> run;
  Solution result;
  Steps spent = 0;  ///< Stays 0 if a stop comes before it begins.

  /// If it runs out of memory, that stops the search, and what the others have found is kept.
  void perform(WorkBudget&& budget);
};

/// The model and the solutions must outlive the tasks.
[[nodiscard]] Task refine_task(const Model& model, Steps quota, const Solution& start);
[[nodiscard]] Task restart_task(const Model& model, Steps quota, const Solution& feasible);

/// Tasks that feed a pool: a quarter refine a member, the best one first, and the others restart or
/// combine two. The pool must not change until they have run.
[[nodiscard]] std::vector<Task> pool_tasks(const Model& model, const ElitePool& pool,
                                           std::size_t count, Steps quota, kernels::Random random);

}  // namespace orbweave::search
