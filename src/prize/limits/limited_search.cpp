#include "prize/limits/limited_search.hpp"

#include <algorithm>

#include "search/prove.hpp"
#include "steiner/search/improve_forest.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::prize {
namespace {

// A limit that did not bind on the first forest has the multiplier 0, which no factor moves. It
// gets one under which the whole limit is worth a small share of the cost.
Multipliers positive_multipliers(const LimitedProblem& problem, const FirstForest& first) {
  const auto positive = [&](double multiplier, Weight limit) {
    constexpr double kShare = 0x1p-6;
    if (multiplier == 0) multiplier = kShare * first.solution.cost / (limit > 0 ? limit : 1);
    return std::clamp(multiplier, 1 / Multipliers::kMost, Multipliers::kMost);
  };
  return {problem.allowance ? positive(first.multipliers.spending, *problem.allowance) : 1,
          positive(first.multipliers.tree, static_cast<Weight>(problem.trees))};
}

}  // namespace

LimitedSearch::LimitedSearch(const LimitedProblem& problem, const FirstForest& first,
                             runtime::Context& context)
    : problem_(problem),
      context_(context),
      multipliers_(positive_multipliers(problem, first)),
      branches_(context.completes_proof ||
                problem.graph.size() <= context.tuning.exact.most_size_by_default),
      is_pooled_(context.preset == Preset::kStrong ||
                 problem.graph.size() <= context.tuning.steiner.most_pooled_whole_size),
      proof_(problem, multipliers_, branches_),
      model_(problem, multipliers_.spending, is_pooled_ ? &proof_ : nullptr) {}

WorkBudget LimitedSearch::whole_team(Steps steps_per_item) const {
  return WorkBudget::for_team(
      context_.under(context_.monitor.for_search()), kernels::Random(context_.seed),
      steps_per_item * problem_.graph.size() + context_.tuning.loop.most_extra_steps / 4);
}

void LimitedSearch::descend(search::Incumbent& incumbent) {
  WorkBudget budget = whole_team(context_.tuning.steiner.pace.total);
  incumbent.offer(model_.descent(incumbent.answer().items, budget));
}

void LimitedSearch::bound(search::Incumbent& incumbent) {
  WorkBudget budget = whole_team(context_.tuning.steiner.ascent_steps_per_item);
  incumbent.raise_bound(proof_.ascend(incumbent.cost(), budget));
  budget.count(Counter::kBoundSteps, budget.spent());
}

void LimitedSearch::search(search::Incumbent& incumbent) {
  const std::size_t size = problem_.graph.size();
  const runtime::Tuning::Steiner& tuning = context_.tuning.steiner;
  // A task has no regions, and so needs many steps over its whole solution.
  const runtime::Pace pace{tuning.pace.total, tuning.pace.first_task, 5 * tuning.pace.most_task};
  const search::Plan plan{
      .activity = problem_.trees > 1 ? steiner::kImprovingForest : steiner::kImprovingTree,
      .rows = problem_.graph.rows,
      .size = size,
      .pace = pace,
      .is_pooled = is_pooled_,
      .has_proof = context_.preset == Preset::kStrong && branches_};
  search::improve(model_, plan, incumbent, context_);
  search::prove(
      size, search::steps_for_proof(size, context_), incumbent, context_,
      [&](const Solution& best, WorkBudget& budget) { return proof_.advance(best.cost, budget); });
}

}  // namespace orbweave::prize
