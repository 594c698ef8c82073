#include "steiner/search/small_problem.hpp"

#include <algorithm>
#include <utility>

#include "steiner/reduce/reductions.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"

namespace orbweave::steiner {

Solution solve_small(ReducedGraph reduced, std::span<const Vertex> start, Weight best,
                     Tolerance tolerance, WorkBudget& budget) {
  reduce(reduced, budget);
  const SteinerView graph = reduced.graph();
  LocalSearch local(graph.vertex_count());
  Solution found =
      local.descend(graph, shortest_path_heuristic(graph, reduced.project(start), budget), budget);
  if (!budget.exhausted()) {
    AscendAndPrune ascend_and_prune(ReducedGraph::copy_of(graph, budget), tolerance);
    for (bool open = true; open && !budget.exhausted();) {
      const Weight known = std::min(found.cost, best - reduced.fixed_cost());
      search::BoundResult step = ascend_and_prune.step(known, budget);
      open = step.bound < std::min(known, step.found.cost);
      if (open && step.found.exists() && found.exists()) {
        Solution other = local.descend(graph, step.found.items, budget, /*most_passes=*/2);
        if (other.cost < found.cost) std::swap(other, found);
        step.found = search_among(graph, united(found.items, other.items), found.items, budget);
      }
      found.improve_to(std::move(step.found));
    }
  }
  Solution lifted = reduced.lift(found, budget);
  return lifted.cost <= tolerance.cutoff(best) ? lifted : Solution();
}

}  // namespace orbweave::steiner
