#include "group/exact/prover.hpp"

#include <algorithm>
#include <utility>

#include "group/trimmer.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::group {

search::BoundResult Prover::advance(const Solution& best, WorkBudget& budget) {
  if (!table_ && !solver_) start(best, budget);
  if (table_) return fill_table(best, budget);
  return solver_ ? run_solver(best, budget) : search::BoundResult{.is_final = true};
}

// The table has no tolls, so it is also the last resort where those would spoil a proof.
void Prover::start(const Solution& best, WorkBudget& budget) {
  if (has_had_table_ || !has_few_groups(budget.tuning())) {
    pendants_.emplace(instance_, instance_.graph().csr(), low_tolls(instance_, best.cost, budget),
                      budget);
    if (pendants_->has_exact_sums(best.cost) &&
        (has_had_table_ || pendants_->proves_optimal(best.cost))) {
      solver_.emplace(pendants_->view(), instance_.tolerance(), budget);
      return;
    }
    pendants_.reset();
  }
  if (std::exchange(has_had_table_, true)) return;
  budget.count(Counter::kExactTables);
  table_.emplace(steiner::TableGraph(instance_.graph().csr(), {.groups = instance_.groups()},
                                     best.cost, instance_.tolerance(), nullptr, budget));
}

search::BoundResult Prover::fill_table(const Solution& best, WorkBudget& budget) {
  using State = steiner::DreyfusWagner::State;
  const State state = table_->fill(budget, solve::byte_limit(budget.context()) / 2);
  if (state == State::kOpen) return {.is_wide = true, .is_promising = true};
  search::BoundResult result{.is_final = state != State::kTooLarge};
  if (state == State::kFull) {
    if (const auto& tree = table_->best())
      result.found = Trimmer(instance_, budget.team()).trim(tree->vertices, budget);
    result.bound = std::min(best.cost, result.found.cost);
  }
  table_.reset();
  return result;
}

search::BoundResult Prover::run_solver(const Solution& best, WorkBudget& budget) {
  const Solution attached = pendants_->attach(best);
  search::BoundResult result = solver_->advance(attached, budget);
  const bool is_closed = result.bound >= std::min(attached.cost, result.found.cost);
  result.found =
      result.found.cost < attached.cost ? pendants_->lift(result.found, budget) : Solution();
  const Weight cost = std::min(best.cost, result.found.cost);
  result.bound = is_closed && pendants_->proves_optimal(cost)
                     ? cost
                     : result.bound + pendants_->fixed_cost() - pendants_->bound_error(best.cost);
  return result;
}

}  // namespace orbweave::group
