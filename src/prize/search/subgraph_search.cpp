#include "prize/search/subgraph_search.hpp"

#include <utility>

#include "prize/construct/moats.hpp"
#include "prize/exact/prover.hpp"
#include "prize/pruning.hpp"
#include "prize/reduce/reduced_problem.hpp"
#include "prize/search/descent.hpp"

namespace orbweave::prize {

Solution search_among(const PrizeView& graph, std::span<const Vertex> vertices,
                      std::span<const Vertex> start, WorkBudget& budget) {
  ReducedProblem reduced(graph, vertices, budget);
  reduced.reduce(budget);
  const PrizeView small = reduced.graph();
  Solution first;
  if (start.empty()) {
    first = best_subtree(small, grow_moats(small, budget).forest, budget);
    if (first.exists())
      first.improve_to(join(small, {first.items.data(), 1}, small.terminals, budget));
  } else {
    first = reduced.project(start, budget);
  }
  const Solution found = reduced.lift(descend(small, std::move(first), budget), budget);
  return evaluate(graph, found.items, budget);
}

Solution solve_among(const PrizeView& graph, std::span<const Vertex> vertices, Weight best,
                     Steps steps, Tolerance tolerance, WorkBudget& budget) {
  const ReducedProblem part(graph, vertices, budget);
  if (best <= part.fixed_cost()) return {};
  WorkBudget own(budget.context(), kernels::Random(budget.random().next()), steps);
  const Solution found =
      Prover(part.graph(), tolerance, own).advance(best - part.fixed_cost(), own).found;
  budget.spend(own.spent());
  return evaluate(graph, part.lift(found, budget).items, budget);
}

}  // namespace orbweave::prize
