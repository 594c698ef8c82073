#include "steiner/search/improve_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/reduce/reductions.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/spanned_tree.hpp"
#include "steiner/search/tree_model.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {
namespace {

// Raises the bound on the way. Gives nothing if it is stopped.
std::optional<ReducedGraph> core_of(const SteinerView& graph, search::Incumbent& incumbent,
                                    WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
  bound::DualAscent ascent = start_ascent(graph, incumbent.cost(), budget);
  ascent.ascend(tuning.core_ascent_steps_per_item * graph.size(), budget);
  incumbent.raise_bound(ascent.bound());
  if (budget.stopped_now()) return std::nullopt;

  const std::vector<Vertex>& tree = incumbent.answer().items;
  const ReducedCostTests::Units most =
      ascent.scale().to_units(incumbent.cost()) - ascent.bound_in_units();
  const std::size_t size = std::clamp<std::size_t>(
      tuning.core_vertices_per_tree_vertex * tree.size(), tuning.least_core_vertices, kNoVertex);
  const std::vector<Vertex> promising =
      ReducedCostTests(graph, std::move(ascent), most, static_cast<Vertex>(size), budget)
          .vertices_within(most);
  if (budget.stopped_now()) return std::nullopt;
  return ReducedGraph::induced(graph, united(promising, tree), budget);
}

bool is_reduced_as_a_whole(const SteinerView& graph, const runtime::Tuning::Steiner& tuning) {
  return graph.size() <= tuning.most_copied_size ||
         graph.rows.heads.size() <= tuning.most_degree_of_sparse_graph * graph.vertex_count();
}

// Reduces a copy or a core of the graph, and returns the incumbent's tree as it looks there.
Solution reduce_with_tree(ReducedGraph& reduced, const Solution& tree, WorkBudget& budget) {
  if (budget.stopped_now()) return {};
  reduce(reduced, budget);
  const SteinerView small = reduced.graph();
  return evaluate(small, shortest_path_heuristic(small, reduced.project(tree.items), budget),
                  budget);
}

}  // namespace

void improve_tree(const SteinerView& graph, search::Incumbent& incumbent,
                  runtime::Context& context) {
  const runtime::Monitor deadline = context.monitor.for_search();
  if (incumbent.is_optimal() || incumbent.stop_for(deadline.stop_reason())) return;
  WorkBudget budget(context.under(deadline), kernels::Random(context.seed));

  const bool is_copied = is_reduced_as_a_whole(graph, context.tuning.steiner);
  if (!is_copied) {
    if (const search::Plan plan = tree_plan(graph, budget); plan.region_size > 0) {
      TreeModel model(graph, incumbent.tolerance(), /*is_whole_graph=*/true);
      return search::improve(model, plan, incumbent, context);
    }
  }

  std::optional<ReducedGraph> reduced;
  Solution first;
  {
    const runtime::PhaseScope phase(context, runtime::Phase::kReduce);
    reduced = is_copied ? ReducedGraph::copy_of(graph, budget) : core_of(graph, incumbent, budget);
    if (reduced) first = reduce_with_tree(*reduced, incumbent.answer(), budget);
  }
  if (!reduced || !first.exists()) {
    incumbent.stop_for(deadline.stop_reason());
    return;
  }

  const solve::Reduction<Solution, Solution> reduction{
      .lift = [&](const Solution& found) { return reduced->lift(found, budget); },
      .fixed_cost = reduced->fixed_cost(),
      // What holds in the core need not hold in the graph.
      .bound_error = is_copied ? 0 : std::numeric_limits<Weight>::infinity()};
  incumbent.search_reduced(context, std::move(first), reduction, [&](search::Incumbent& inner) {
    TreeModel model(reduced->graph(), inner.tolerance(), is_copied);
    search::improve(model, tree_plan(reduced->graph(), budget), inner, context);
  });
}

void improve_tree(const Problem& problem, Incumbent& incumbent) {
  runtime::Context& context = problem.context;
  std::optional<ForestMap> map(std::in_place, problem, incumbent.answer());
  const TreeSubproblem subproblem(*map, 0, SIZE_MAX);
  map.reset();
  const auto lift = [&](const Solution& found) {
    WorkBudget budget(context, kernels::Random(context.seed));
    return subproblem.subgraph(found, budget);
  };
  incumbent.search_reduced<Solution>(
      context, subproblem.start(), {lift},
      [&](search::Incumbent& inner) { improve_tree(subproblem.graph(), inner, context); });
}

}  // namespace orbweave::steiner
