#include "steiner/search/tree_model.hpp"

#include <algorithm>

#include "steiner/search/local_search.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/region_sweep.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/small_problem.hpp"

namespace orbweave::steiner {

search::Plan tree_plan(const SteinerView& graph, WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
  const std::size_t size =
      std::clamp(tuning.terminals_per_region * graph.vertex_count() / graph.terminals.size(),
                 tuning.least_region_size, tuning.most_region_size);
  return {.activity = kImprovingTree,
          .rows = graph.rows,
          .size = graph.size(),
          .pace = tuning.pace,
          .region_size = search::region_size_for(graph.rows, static_cast<Vertex>(size), budget)};
}

std::unique_ptr<search::Sweep> TreeModel::start_sweep(const Solution& solution,
                                                      const search::Regions& regions,
                                                      WorkBudget& budget) const {
  return std::make_unique<RegionSweep>(graph_, tolerance_, solution, regions, budget);
}

Solution TreeModel::restart(const Solution& /*feasible*/, WorkBudget& budget) const {
  const PerturbedWeights noisy(graph_, 2 * budget.random().fraction(), budget);
  LocalSearch local(graph_.vertex_count());
  const Solution rough =
      local.descend(noisy.graph(), shortest_path_heuristic(noisy.graph(), {}, budget), budget, 1);
  return local.descend(graph_, rough.items, budget);
}

Solution TreeModel::refine(const Solution& start, WorkBudget& budget) const {
  LocalSearch local(graph_.vertex_count());
  Solution best = local.descend(graph_, start.items, budget);
  while (!budget.exhausted()) {
    const PerturbedWeights noisy(graph_, budget.random().fraction(), budget);
    const Solution rough = local.descend(noisy.graph(), best.items, budget, 2);
    Solution other = local.descend(graph_, rough.items, budget);
    if (other.cost <= best.cost) std::swap(other, best);
    best.improve_to(search_among(graph_, united(best.items, other.items), best.items, budget));
  }
  return evaluate(graph_, best.items, budget);
}

Solution TreeModel::combine(const Solution& first, const Solution& second,
                            WorkBudget& budget) const {
  ReducedGraph both = ReducedGraph::induced(graph_, united(first.items, second.items), budget);
  WorkBudget part(budget.context(), budget.random().fork(0),
                  std::min(budget.left() / 2, 300 * both.graph().size()));
  const Solution better = solve_small(std::move(both), first.items, first.cost, tolerance_, part);
  budget.spend(part.spent());
  return LocalSearch(graph_.vertex_count()).descend(graph_, better.items, budget);
}

search::BoundResult TreeModel::improve_bound(const Solution& best, WorkBudget& budget) {
  if (scope_ == Scope::kInPlace) return {.is_final = true};
  if (!ascend_and_prune_)
    ascend_and_prune_.emplace(ReducedGraph::copy_of(graph_, budget), tolerance_);
  search::BoundResult total;
  do {
    search::BoundResult step =
        ascend_and_prune_->step(std::min(best.cost, total.found.cost), budget);
    total.bound = std::max(total.bound, step.bound);
    if (step.found.exists()) {
      total.found.improve_to(
          LocalSearch(graph_.vertex_count()).descend(graph_, step.found.items, budget));
    }
    total.bound = tolerance_.tighten(total.bound, std::min(best.cost, total.found.cost));
    total.is_final = total.bound >= std::min(best.cost, total.found.cost);
  } while (!total.is_final && !budget.exhausted());
  if (scope_ == Scope::kCore) total.bound = -kernels::kInfinity;
  return total;
}

bool TreeModel::is_feasible(const Solution& solution) const {
  return joins_terminals(graph_, solution.items);
}

}  // namespace orbweave::steiner
