#include "steiner/bound/ascend_and_prune.hpp"

#include <algorithm>

#include "steiner/exact/dreyfus_wagner.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/reduce/reductions.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"

namespace orbweave::steiner {

namespace {

// The local search, from what a reduced graph has left of some vertices of the larger problem.
Solution descend_in(const ReducedGraph& reduced, std::span<const Vertex> start, WorkBudget& budget,
                    int most_passes) {
  const SteinerView small = reduced.graph();
  const std::vector<Vertex> grown = shortest_path_heuristic(small, reduced.project(start), budget);
  return reduced.lift(LocalSearch(small.vertex_count()).descend(small, grown, budget, most_passes),
                      budget);
}

}  // namespace

Solution search_among(const SteinerView& graph, std::span<const Vertex> vertices,
                      std::span<const Vertex> start, WorkBudget& budget) {
  ReducedGraph reduced = ReducedGraph::induced(graph, vertices, budget);
  reduce(reduced, budget);
  return descend_in(reduced, start, budget, LocalSearch::kEnoughPasses);
}

Solution AscendAndPrune::descend_from(const Solution& tree, WorkBudget& budget,
                                      int most_passes) const {
  return descend_in(reduced_graph_, tree.items, budget, most_passes);
}

// The table's steps are cheap ones, and it drops most of them.
bool AscendAndPrune::settle_by_table(Weight best, search::BoundResult& result,
                                     WorkBudget& budget) const {
  constexpr double kTableStepsPerStep = 16;

  const SteinerView graph = reduced_graph_.graph();
  const auto [steps, bytes] = DreyfusWagner::worst_case(graph.rows, graph.terminals.size());
  if (steps > kTableStepsPerStep * static_cast<double>(budget.left()) ||
      bytes > budget.tuning().steiner.most_bytes_of_exact_table) {
    return false;
  }
  budget.spend(static_cast<std::size_t>(steps / kTableStepsPerStep));
  budget.count(Counter::kExactTables);
  const Problem problem{GraphView(graph.rows), graph.terminals, budget.context()};
  DreyfusWagner table(problem, {}, best - reduced_graph_.fixed_cost());
  if (table.fill()) return true;
  if (const auto tree = table.best()) result.found = reduced_graph_.lift({tree->vertices}, budget);
  result.bound = std::min(best, result.found.cost);
  return true;
}

search::BoundResult AscendAndPrune::step(Weight best, WorkBudget& budget) {
  const SteinerView graph = reduced_graph_.graph();
  const Weight fixed = reduced_graph_.fixed_cost();
  if (fixed > tolerance_.cutoff(best) || best == 0) return {best};
  if (graph.terminals.size() == 1)
    return {fixed, reduced_graph_.lift({{graph.terminals[0]}}, budget)};
  search::BoundResult result;
  if (settle_by_table(best, result, budget)) return result;

  // A few new roots come first, since they are the quickest way to a bound that meets the cost.
  constexpr int kStepsPerEasing = 4;
  constexpr int kEasings = 16;
  bound::DualAscent ascent = start_ascent(graph, graph.any_terminal(budget), best - fixed, budget);
  Weight bound = 0;
  for (int left = ++steps_ % kStepsPerEasing == 0 ? kEasings : 0;; --left) {
    // An ascent is near-linear as a rule, so only one that is far out of line is cut short.
    ascent.ascend(budget.left() + 200 * graph.size(), budget, aim_);
    bound = std::max(bound, fixed + ascent.bound());
    if (left == 0 || budget.stopped() || tolerance_.tighten(bound, best) == best) break;
    ease_ascent(graph, ascent, budget);
  }
  result.bound = tolerance_.tighten(bound, best);
  if (result.bound == best) return result;

  const bound::DualAscent::Scale scale = ascent.scale();
  const ReducedCostTests::Units paid = ascent.bound_in_units();
  const auto room = [&] { return scale.to_units(tolerance_.cutoff(best) - fixed) - paid; };
  const ReducedCostTests tests(graph, std::move(ascent), room(), budget);
  result.found =
      reduced_graph_.lift(search_among(graph, tests.vertices_within(0), {}, budget), budget);
  best = std::min(best, result.found.cost);
  result.bound = tolerance_.tighten(bound, best);
  // Distances that were cut short are too large.
  if (result.bound == best || budget.stopped()) return result;

  const std::vector<ReducedGraph::Fate> fates = tests.fates_within(reduced_graph_, room());
  const auto deleted =
      static_cast<std::size_t>(std::ranges::count(fates, ReducedGraph::Fate::kDeleted));
  budget.count(Counter::kReducedCost, deleted);
  if (deleted > 0) reduced_graph_.shrink(fates, budget);
  if (deleted > fates.size() / 16) reduce(reduced_graph_, budget);
  return result;
}

}  // namespace orbweave::steiner
