#include "steiner/search/tree_model.hpp"

#include <algorithm>

#include "steiner/search/local_search.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/region_sweep.hpp"
#include "steiner/search/set_cover_likeness.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/small_problem.hpp"
#include "steiner/search/swap_annealing.hpp"

namespace orbweave::steiner {
namespace {

Vertex first_region_size(const SteinerView& graph, WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
  const std::size_t size =
      std::clamp(tuning.terminals_per_region * graph.vertex_count() / graph.terminals.size(),
                 tuning.least_region_size, tuning.most_region_size);
  return search::region_size_for(graph.rows, static_cast<Vertex>(size), budget);
}

// Anneals a tree, if that pays. Some work is kept for the local search, which can move long paths.
Solution with_swaps(const SteinerView& graph, Solution tree, LocalSearch& local,
                    WorkBudget& budget) {
  if (!tree.exists() || !swaps_pay(graph, budget)) return tree;
  WorkBudget part(budget.context(), kernels::Random(budget.random().next()),
                  budget.left() - budget.left() / 8);
  const Solution annealed = anneal_swaps(graph, tree, part);
  budget.spend(part.spent());
  Solution descended = local.descend(graph, annealed.items, budget);
  return descended.exists() ? descended : annealed;
}

}  // namespace

// Where there are regions, trees are deep and a swap is slow to price. And the annealing is serial,
// so it is not for a task that has work for the whole team.
bool swaps_pay(const SteinerView& graph, WorkBudget& budget) {
  const runtime::Tuning::Swaps& tuning = budget.tuning().swaps;
  return budget.left() >= tuning.least_steps_per_item * graph.size() &&
         budget.tasks_for(graph.size()) == 1 && is_like_set_cover(graph, tuning) &&
         first_region_size(graph, budget) == 0;
}

search::Plan tree_plan(const SteinerView& graph, WorkBudget& budget) {
  const runtime::Tuning& tuning = budget.tuning();
  const Vertex region_size = first_region_size(graph, budget);
  const bool has_swaps = region_size == 0 && is_like_set_cover(graph, tuning.swaps);
  return {.activity = kImprovingTree,
          .rows = graph.rows,
          .size = graph.size(),
          .pace = has_swaps ? tuning.swaps.pace : tuning.steiner.pace,
          .region_size = region_size};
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
  return with_swaps(graph_, local.descend(graph_, rough.items, budget), local, budget);
}

Solution TreeModel::refine(const Solution& start, WorkBudget& budget) const {
  LocalSearch local(graph_.vertex_count());
  Solution best = with_swaps(graph_, local.descend(graph_, start.items, budget), local, budget);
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
  const Solution better =
      combine_trees(graph_, first, second, budget.left() / 2, tolerance_, budget);
  LocalSearch local(graph_.vertex_count());
  return with_swaps(graph_, local.descend(graph_, better.items, budget), local, budget);
}

search::BoundResult TreeModel::improve_bound(const Solution& best, WorkBudget& budget) {
  if (scope_ == Scope::kInPlace) return {.is_final = true};
  if (scope_ == Scope::kExact) {
    if (!exact_solver_) exact_solver_.emplace(graph_, tolerance_, budget);
    return exact_solver_->advance(best, budget);
  }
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
