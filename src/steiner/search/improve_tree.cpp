#include "steiner/search/improve_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>

#include "steiner/bound/root_near_hub.hpp"
#include "steiner/exact/prove.hpp"
#include "steiner/reduce/core.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/reduce/reductions.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/spanned_tree.hpp"
#include "steiner/search/tree_model.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {
namespace {

using Scope = TreeModel::Scope;

// One dual ascent over all of a graph that is too large for ascend-and-prune.
bound::DualAscent raise_bound(const SteinerView& graph, search::Incumbent& incumbent,
                              const runtime::Context& context, WorkBudget& budget) {
  const runtime::PhaseScope phase(context, runtime::Phase::kBound);
  const Steps before = budget.spent();
  bound::DualAscent ascent = start_ascent(
      graph, root_near_hub(graph, incumbent.answer().items, budget), incumbent.cost(), budget);
  budget.count(Counter::kBoundSteps, budget.spent() - before);
  ascend_once(graph, ascent, incumbent, budget);
  return ascent;
}

// The vertices of the core, in ascending order. It raises the bound on the way, and gives none if
// that proves the tree optimal, or if it is stopped.
std::vector<Vertex> choose_core(const SteinerView& graph, bool has_regions,
                                search::Incumbent& incumbent, const runtime::Context& context,
                                WorkBudget& budget) {
  const runtime::PhaseScope phase(context, runtime::Phase::kReduce);
  const bound::DualAscent ascent = raise_bound(graph, incumbent, context, budget);
  if (incumbent.is_optimal() || budget.stopped_now()) return {};
  return core_around(graph, ascent, incumbent.answer().items, has_regions, budget);
}

// For a graph that has had its one dual ascent, or needs none.
void search_without_bound(const SteinerView& graph, search::Plan plan, runtime::Pace sweep_pace,
                          search::Incumbent& incumbent, runtime::Context& context) {
  if (plan.region_size > 0) plan.pace = sweep_pace;
  TreeModel model(graph, incumbent.tolerance(), Scope::kInPlace);
  search::improve(model, plan, incumbent, context);
}

void search_in_place(const SteinerView& graph, const search::Plan& plan,
                     search::Incumbent& incumbent, runtime::Context& context, WorkBudget& budget) {
  std::ignore = raise_bound(graph, incumbent, context, budget);
  search_without_bound(graph, plan, context.tuning.steiner.in_place_pace, incumbent, context);
}

void search_reduced_graph(const SteinerView& graph, Scope scope, search::Incumbent& incumbent,
                          runtime::Context& context, WorkBudget& budget) {
  // The reductions may have contracted all that costs anything.
  if (incumbent.cost() == 0) return incumbent.raise_bound(0);
  const runtime::Tuning::Steiner& tuning = context.tuning.steiner;
  search::Plan plan = tree_plan(graph, budget);
  const bool is_large = graph.size() > tuning.most_copied_size;
  if (scope != Scope::kCore && is_large) {
    return search_in_place(graph, plan, incumbent, context, budget);
  }
  limit_pool(plan,
             scope == Scope::kCore ? tuning.most_pooled_core_size : tuning.most_pooled_whole_size,
             context);
  // Regions have ascents of their own, so one over all of a core would find them nothing new. And
  // on a large core, ascend-and-prune would take more work than the whole search has.
  if (scope == Scope::kCore && (is_large || (!plan.is_pooled && plan.region_size > 0))) {
    return search_without_bound(graph, plan, tuning.core_pace, incumbent, context);
  }
  plan.has_proof = scope == Scope::kExact;
  TreeModel model(graph, incumbent.tolerance(), scope);
  search::improve(model, plan, incumbent, context);
}

// Reduces a copy or a core of the graph, and returns the incumbent's tree as it looks there.
Solution reduce_with_tree(ReducedGraph& reduced, const Solution& tree, WorkBudget& budget) {
  if (budget.stopped_now()) return {};
  reduce(reduced, budget);
  const SteinerView small = reduced.graph();
  return evaluate(small, shortest_path_heuristic(small, reduced.project(tree.items), budget),
                  budget);
}

void give_up(search::Incumbent& incumbent, WorkBudget& budget) {
  incumbent.stop_for(budget.context().monitor.stop_reason());
}

// Searches what the reductions leave of the graph that `copy()` makes: all of `incumbent`'s, or its
// core.
template <typename Copy>
void reduce_and_search(const Copy& copy, Scope scope, search::Incumbent& incumbent,
                       runtime::Context& context, WorkBudget& budget) {
  std::optional<ReducedGraph> reduced;
  Solution first = runtime::in_phase(context, runtime::Phase::kReduce, [&] {
    return reduce_with_tree(reduced.emplace(copy()), incumbent.answer(), budget);
  });
  if (!first.exists()) return give_up(incumbent, budget);
  const solve::Reduction<Solution, Solution> reduction{
      .lift = [&](const Solution& found) { return reduced->lift(found, budget); },
      .fixed_cost = reduced->fixed_cost(),
      // What holds in the core need not hold in the graph.
      .bound_error = scope != Scope::kCore ? 0 : std::numeric_limits<Weight>::infinity()};
  incumbent.search_reduced(context, std::move(first), reduction, [&](search::Incumbent& inner) {
    search_reduced_graph(reduced->graph(), scope, inner, context, budget);
  });
}

void search_large_graph(const SteinerView& graph, search::Incumbent& incumbent,
                        runtime::Context& context, WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = context.tuning.steiner;
  const search::Plan plan = tree_plan(graph, budget);
  const bool has_regions = plan.region_size > 0;
  // With time to spare, regions find what a core leaves out.
  if (has_regions && (context.preset == Preset::kStrong ||
                      graph.terminals.size() < tuning.least_terminals_for_mesh_core)) {
    return search_in_place(graph, plan, incumbent, context, budget);
  }
  const std::vector<Vertex> core = choose_core(graph, has_regions, incumbent, context, budget);
  if (core.empty()) return give_up(incumbent, budget);
  if (has_regions &&
      static_cast<double>(core.size()) > tuning.most_share_in_mesh_core * graph.vertex_count()) {
    return search_without_bound(graph, plan, tuning.in_place_pace, incumbent, context);
  }
  reduce_and_search([&] { return ReducedGraph::induced(graph, core, budget); }, Scope::kCore,
                    incumbent, context, budget);
}

// `whole` is the scope of a graph that is reduced as a whole.
void search_graph(const SteinerView& graph, Scope whole, search::Incumbent& incumbent,
                  runtime::Context& context) {
  const runtime::Monitor deadline = context.monitor.for_search();
  if (incumbent.is_optimal() || incumbent.stop_for(deadline.stop_reason())) return;
  WorkBudget budget = WorkBudget::for_team(context.under(deadline), kernels::Random(context.seed));

  if (is_reduced_as_a_whole(graph, context.tuning.steiner)) {
    reduce_and_search([&] { return ReducedGraph::copy_of(graph, budget); }, whole, incumbent,
                      context, budget);
  } else {
    search_large_graph(graph, incumbent, context, budget);
  }
}

}  // namespace

void ascend_once(const SteinerView& graph, bound::DualAscent& ascent, search::Incumbent& incumbent,
                 WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
  const Steps per_item = budget.context().preset == Preset::kStrong
                             ? tuning.strong_ascent_steps_per_item
                             : tuning.ascent_steps_per_item;
  const Steps before = budget.spent();
  ascent.ascend(per_item * graph.size(), budget);
  budget.count(Counter::kBoundSteps, budget.spent() - before);
  incumbent.raise_bound(ascent.bound());
}

std::vector<Vertex> core_around(const SteinerView& graph, const bound::DualAscent& ascent,
                                std::span<const Vertex> tree, bool has_regions,
                                WorkBudget& budget) {
  const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
  const double share = has_regions ? tuning.mesh_core_vertices_per_tree_vertex
                                   : tuning.core_vertices_per_tree_vertex;
  const std::size_t more =
      std::max(static_cast<std::size_t>(share * static_cast<double>(tree.size())),
               tuning.least_core_vertices);
  const std::vector<Vertex> promising =
      core_vertices(graph, ascent.reduced_costs().first(graph.rows.heads.size()), more, budget);
  return budget.stopped_now() ? std::vector<Vertex>() : united(promising, tree);
}

void limit_pool(search::Plan& plan, std::size_t most_pooled_size, const runtime::Context& context) {
  if (context.preset == Preset::kStrong || plan.size <= most_pooled_size) return;
  plan.is_pooled = false;
  if (plan.region_size == 0) plan.pace = context.tuning.steiner.trajectory_pace;
}

void search_and_prove(const SteinerView& graph, search::Incumbent& incumbent,
                      runtime::Context& context) {
  if (context.preset == Preset::kStrong)
    return search_graph(graph, Scope::kExact, incumbent, context);
  const auto search = [&] { search_graph(graph, Scope::kWhole, incumbent, context); };
  if (context.completes_proof) return prove_to_the_end(graph, search, incumbent, context);
  search();
  prove(graph, search::steps_for_proof(graph.size(), context), incumbent, context);
}

bool is_reduced_as_a_whole(const SteinerView& graph, const runtime::Tuning::Steiner& tuning) {
  return graph.size() <= tuning.most_copied_size ||
         graph.rows.heads.size() <= tuning.most_degree_of_sparse_graph * graph.vertex_count();
}

void improve_tree(const SteinerView& graph, search::Incumbent& incumbent,
                  runtime::Context& context) {
  search_graph(graph, Scope::kWhole, incumbent, context);
}

void improve_tree(const Problem& problem, Incumbent& incumbent) {
  runtime::Context& context = problem.context;
  const TreeSubproblem subproblem(ForestMap(problem, incumbent.answer()), 0, SIZE_MAX,
                                  context.team);
  const auto lift = [&](const Solution& found) {
    WorkBudget budget = WorkBudget::for_team(context, kernels::Random(context.seed));
    return subproblem.subgraph(found, budget);
  };
  incumbent.search_reduced<Solution>(
      context, subproblem.start(), {lift}, [&](search::Incumbent& inner) {
        if (problem.seeks_proof) return search_and_prove(subproblem.graph(), inner, context);
        improve_tree(subproblem.graph(), inner, context);
      });
}

}  // namespace orbweave::steiner
