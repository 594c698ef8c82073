#include "prize/exact/guided_trees.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "prize/pruning.hpp"
#include "prize/search/descent.hpp"
#include "prize/search/subgraph_search.hpp"
#include "steiner/exact/fractional_tree.hpp"

namespace orbweave::prize {

Solution tree_by_reduced_costs(const PrizeView& graph, const ReducedCostTests& tests,
                               WorkBudget& budget) {
  Solution found = search_among(graph, tests.promising_vertices(0), {}, budget);
  return descend(graph, std::move(found), budget, /*most_rounds=*/1);
}

Solution tree_by_inner_proof(const PrizeView& graph, const ReducedCostTests& tests,
                             std::span<const Vertex> known, Weight best, Tolerance tolerance,
                             WorkBudget& budget) {
  constexpr Steps kStepsPerItem = 100;
  // The inner proof may do the same in its turn, so its part must be far smaller.
  constexpr std::size_t kLeastShrinkage = 3;
  const std::vector<Vertex> part =
      united(tests.promising_vertices(budget.random().fraction()), known);
  if (kLeastShrinkage * part.size() >= graph.vertex_count()) return {};
  Solution found = solve_among(graph, part, best, kStepsPerItem * graph.size(), tolerance, budget);
  return descend(graph, std::move(found), budget, /*most_rounds=*/1);
}

Solution tree_by_values(const PrizeView& graph, std::span<const double> values,
                        WorkBudget& budget) {
  const SteinerProblem all = SteinerProblem::of_all(graph, budget);
  const steiner::FractionalTree fractional(all.graph(), values);
  std::vector<Vertex> held = terminals_where(graph, budget.team(), [&](Vertex v) {
    return graph.is_required(v) || 2 * std::max(fractional.entering(v), fractional.leaving(v)) >= 1;
  });
  if (held.empty()) held.push_back(best_single_vertex(graph, budget.team()));
  const SteinerProblem wanted(graph, std::move(held), budget);
  std::vector<Vertex> joined = steiner::FractionalTree(wanted.graph(), values).guided_paths(budget);
  std::ranges::sort(joined);
  return descend(graph, evaluate(graph, joined, budget), budget);
}

}  // namespace orbweave::prize
