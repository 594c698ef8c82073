#include "prize/limits/construct.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "kernels/parallel.hpp"
#include "prize/limits/extended_forest.hpp"
#include "prize/limits/knapsack.hpp"
#include "prize/limits/relaxation.hpp"

namespace orbweave::prize {
namespace {

FirstForest prune_moats(const LimitedProblem& problem, const Relaxation& relaxation,
                        WorkBudget& budget) {
  const auto [forest, bound] = relaxation.grow(budget);
  auto [vertices, multipliers] = prune_to_limits(problem, forest, budget);
  return {problem.solution_of(std::move(vertices), budget), bound, multipliers};
}

FirstForest construct_under_budget(const LimitedProblem& problem, WorkBudget& budget) {
  const Weight reach = *problem.allowance > 0 ? *problem.allowance : 1;
  const PrizeView& graph = problem.graph;
  const auto prizes =
      kernels::tabulate<Weight>(budget.team(), graph.vertex_count(), [&](std::size_t index) {
        const auto v = static_cast<Vertex>(index);
        return graph.is_terminal(v) && !graph.is_required(v) ? graph.weight(v) + reach
                                                             : graph.prizes[v];
      });
  const LimitedProblem greedy = problem.with_prizes(prizes);
  FirstForest first = prune_moats(problem, Relaxation(greedy, 1, budget), budget);
  first.bound = 0;
  if (first.solution.cost == 0 || first.multipliers.spending == 0) return first;

  // Two moats share an edge, so they meet though each prize pays for only half of it. The forest is
  // best just below the multiplier at which it falls apart, which is about twice that of pruning.
  constexpr std::array kFactors{1.9, 1.4, 2.3, 1.0};
  const bool is_large = graph.size() > budget.tuning().loop.most_pooled_size;
  std::vector<FirstForest> others(is_large ? kFactors.size() / 2 : kFactors.size());
  budget.share_out(others.size(), [&](std::size_t index, std::size_t /*lane*/, WorkBudget& own) {
    const double spending = first.multipliers.spending * kFactors[index];
    others[index] = prune_moats(problem, Relaxation(problem, spending, own), own);
  });
  for (FirstForest& other : others) {
    first.bound = std::max(first.bound, other.bound);
    if (first.solution.improve_to(std::move(other.solution)) && other.multipliers.spending > 0)
      first.multipliers = other.multipliers;
  }
  return first;
}

}  // namespace

FirstForest construct_within_limits(const LimitedProblem& problem, WorkBudget& budget) {
  FirstForest first = problem.allowance
                          ? construct_under_budget(problem, budget)
                          : prune_moats(problem, Relaxation(problem, 1.0, budget), budget);
  first.solution.improve_to(best_lone_vertex(problem, budget));
  first.solution = filled_up(problem, std::move(first.solution), budget);
  return first;
}

Solution best_lone_vertex(const LimitedProblem& problem, WorkBudget& budget) {
  const PrizeView& graph = problem.graph;
  using Rank = std::tuple<Weight, Weight, Vertex>;
  const auto rank = [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    const Weight paid = problem.allowance ? 0 : graph.weight(v);
    return Rank(problem.affords(graph.weight(v)) ? paid - graph.prizes[v] : kRequired,
                graph.weight(v), v);
  };
  const Rank best = kernels::reduce(budget.team(), graph.vertex_count(), rank(0), rank,
                                    [](const Rank& a, const Rank& b) { return std::min(a, b); });
  return problem.solution_of({std::get<Vertex>(best)}, budget);
}

Solution filled_up(const LimitedProblem& problem, Solution solution, WorkBudget& budget) {
  if (!problem.allowance || !solution.exists()) return solution;
  Forest forest = problem.forest_of(solution.items, budget);
  const Weight left = *problem.allowance - problem.weight_of(forest);
  const Extent extent = Extent::around(problem.graph, forest, 2);
  std::vector<Vertex> vertices =
      ExtendedForest(problem.graph, std::move(forest), left, extent, budget).filled_up(budget);
  if (vertices.size() > solution.items.size())
    solution.improve_to(problem.solution_of(std::move(vertices), budget));
  return solution;
}

}  // namespace orbweave::prize
