#include "steiner/search/improve_tree.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/reduce/reductions.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/spanned_tree.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::steiner {
namespace {

// Raises the bound on the way. Gives nothing if it is stopped.
std::optional<ReducedGraph> core_of(const SteinerView& graph, Rounding rounding,
                                    search::Outcome& known, WorkBudget& budget) {
  constexpr Steps kAscentStepsPerItem = 50;
  constexpr std::size_t kCoreVerticesPerTreeVertex = 2;
  constexpr std::size_t kLeastCoreVertices = 10'000;
  bound::DualAscent ascent = start_ascent(graph, known.best.cost, budget);
  ascent.ascend(kAscentStepsPerItem * graph.size(), budget);
  known.bound = std::max(known.bound, rounding.firm(ascent.bound(), known.best.cost));
  if (budget.stopped_now()) return std::nullopt;

  const ReducedCostTests::Units most =
      ascent.scale().to_units(known.best.cost) - ascent.bound_in_units();
  const std::size_t size = std::clamp<std::size_t>(
      kCoreVerticesPerTreeVertex * known.best.items.size(), kLeastCoreVertices, kNoVertex);
  const std::vector<Vertex> promising =
      ReducedCostTests(graph, std::move(ascent), most, static_cast<Vertex>(size), budget)
          .vertices_within(most);
  if (budget.stopped_now()) return std::nullopt;
  return ReducedGraph::induced(graph, united(promising, known.best.items), budget);
}

}  // namespace

search::Outcome improve_tree(const SteinerView& graph, Rounding rounding, search::Outcome start,
                             search::Setting setting) {
  if (start.bound >= start.best.cost) return start;
  WorkBudget budget(setting.monitor.for_search(), kernels::Random(setting.seed), 0);
  const auto unimproved = [&] {
    return search::Outcome{std::move(start.best), start.bound, budget.monitor().stop_reason()};
  };
  if (budget.stopped_now()) return unimproved();
  constexpr std::size_t kSparseDegree = 3;
  const bool is_copied = graph.size() <= kMostCopiedSize ||
                         graph.rows.heads.size() <= kSparseDegree * graph.vertex_count();
  if (!is_copied) {
    TreeModel model(graph, rounding, /*is_whole_graph=*/true);
    const search::Plan plan = tree_plan(graph, budget);
    if (plan.region_size > 0) return search::improve(model, plan, std::move(start), setting);
  }

  std::optional<ReducedGraph> made =
      is_copied ? ReducedGraph::copy_of(graph, budget) : core_of(graph, rounding, start, budget);
  if (!made || budget.stopped_now()) return unimproved();
  ReducedGraph& reduced = *made;
  reduce(reduced, budget);
  const SteinerView small = reduced.graph();
  search::Outcome first{
      .best = evaluate(
          small, shortest_path_heuristic(small, reduced.project(start.best.items), budget), budget),
      .bound = start.bound - reduced.fixed_cost()};
  if (!first.best.exists()) return unimproved();

  const auto lifted = [&](const search::Outcome& found) {
    search::Outcome outcome{start.best, start.bound, found.stop};
    outcome.best.improve_to(reduced.lift(found.best, budget));
    if (!is_copied) return outcome;  // What holds in the core need not hold in the graph.
    outcome.bound = found.bound == found.best.cost
                        ? outcome.best.cost
                        : rounding.firm(found.bound + reduced.fixed_cost(), outcome.best.cost);
    return outcome;
  };
  setting.fixed_cost += reduced.fixed_cost();
  if (setting.result_of) {
    setting.result_of = [&, result_of = setting.result_of](const search::Outcome& found) {
      return result_of(lifted(found));
    };
  }
  TreeModel model(small, rounding, is_copied);
  return lifted(search::improve(model, tree_plan(small, budget), std::move(first), setting));
}

}  // namespace orbweave::steiner
