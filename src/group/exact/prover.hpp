// Proves a tree optimal, a share of the work at a time. For few groups it fills the Dreyfus-Wagner
// table, which takes them as they are. For more, or once the table has outgrown the memory, it runs
// the exact Steiner solver on the pendant graph.
#pragma once

#include <optional>

#include "group/pendant_graph.hpp"
#include "search/model.hpp"
#include "steiner/exact/dreyfus_wagner.hpp"
#include "steiner/exact/exact_solver.hpp"

namespace orbweave::group {

class Prover {
 public:
  /// For two groups or more. The instance must outlive it.
  explicit Prover(const Instance& instance) : instance_(instance) {}

  /// Whether it begins with the table.
  [[nodiscard]] bool has_few_groups(const runtime::Tuning& tuning) const noexcept {
    return tuning.exact.uses_table &&
           instance_.groups().size() <= tuning.exact.most_terminals_of_trial;
  }

  /// As `search::Model::improve_bound`, for a tree that costs something.
  [[nodiscard]] search::BoundResult advance(const Solution& best, WorkBudget& budget);

 private:
  void start(const Solution& best, WorkBudget& budget);
  [[nodiscard]] search::BoundResult fill_table(const Solution& best, WorkBudget& budget);
  [[nodiscard]] search::BoundResult run_solver(const Solution& best, WorkBudget& budget);

  const Instance& instance_;
  bool has_had_table_ = false;
  std::optional<steiner::DreyfusWagner> table_;
  std::optional<PendantGraph> pendants_;
  std::optional<steiner::ExactSolver> solver_;
};

}  // namespace orbweave::group
