#include "spanning/search/improve.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "bound/local/one_turn.hpp"
#include "graph/near_edges.hpp"
#include "kernels/parallel.hpp"
#include "search/prove.hpp"
#include "spanning/bound/inner_ascent.hpp"
#include "spanning/bound/inner_relaxation.hpp"
#include "spanning/exact/inner_branching.hpp"
#include "spanning/search/hub_model.hpp"
#include "spanning/search/inner_model.hpp"
#include "spanning/search/relocation.hpp"
#include "spanning/trees.hpp"
#include "steiner/search/improve_tree.hpp"

namespace orbweave::spanning {
namespace {

using search::Solution;

// For the steps that carry a tree into a model and back, which no stop may cut short.
runtime::WorkBudget unstoppable_budget(const runtime::Context& context) {
  return runtime::WorkBudget::for_team(context.under(context.monitor.without_stops()),
                                       kernels::Random(context.seed));
}

// Sums of real weights are off by a share of the surcharge too, which may dwarf the tree's cost.
Weight error_of_hub_bounds(const Problem& problem, const Csr& rows, Weight bound) {
  constexpr Weight kHarmlessSurcharge = 1024;
  const Weight surcharge = std::reduce(problem.weights.begin(), problem.weights.end());
  if (problem.integral || surcharge <= kHarmlessSurcharge * bound) return 0;
  return 2 * problem.tolerance().margin(surcharge) +
         surcharge * runtime::Tolerance::relative_error(rows.heads.size());
}

// Whether an optimum of the hub model is one of the problem.
bool hub_model_proves(const Problem& problem, const Csr& rows, const Incumbent& incumbent) {
  return HubModel::has_room(rows) && error_of_hub_bounds(problem, rows, incumbent.bound()) == 0;
}

// The lift of a search's result, which no stop may cut short.
Tree tree_through_unstoppably(const Problem& problem, std::span<const Vertex> hubs) {
  runtime::Context unstoppable = problem.context.under(problem.context.monitor.without_stops());
  return tree_through({{problem.rows}, problem.weights, unstoppable}, hubs);
}

void search_hub_model(const Problem& problem, const Csr& rows, Incumbent& incumbent) {
  runtime::Context& context = problem.context;
  const HubModel model(rows, context);
  runtime::WorkBudget budget = unstoppable_budget(context);
  const auto lift = [&](const Solution& found) {
    return tree_through_unstoppably(problem, model.hubs_of(found, budget));
  };
  const solve::Reduction<Solution, Tree> reduction{
      .lift = lift,
      .fixed_cost = -model.surcharge(),
      .bound_error = error_of_hub_bounds(problem, rows, incumbent.bound())};
  incumbent.search_reduced(
      context, model.solution_of(inner_vertices(problem, incumbent.answer()), budget), reduction,
      [&](search::Incumbent& inner) { steiner::search_and_prove(model.graph(), inner, context); });
}

void branch_on_inner_vertices(const Problem& problem, const Csr& rows, runtime::Steps steps,
                              Incumbent& incumbent) {
  if (steps == 0 || incumbent.is_optimal() || incumbent.stop() || !InnerAscent::fits(rows)) return;
  const auto lift = [&](const Solution& found) {
    return tree_through_unstoppably(problem, found.items);
  };
  incumbent.search_reduced<Solution>(
      problem.context, {inner_vertices(problem, incumbent.answer()), incumbent.cost()},
      {.lift = lift}, [&](search::Incumbent& inner) {
        InnerBranching branching(problem, rows);
        search::prove(problem.vertex_count() + rows.heads.size(), steps, inner, problem.context,
                      [&](const Solution& best, runtime::WorkBudget& budget) {
                        return branching.advance(best.cost, budget);
                      });
      });
}

void ascend_once(const Csr& rows, Incumbent& incumbent, runtime::Context& context) {
  const runtime::PhaseScope phase(context, runtime::Phase::kBound);
  runtime::WorkBudget budget = runtime::WorkBudget::for_team(
      context.under(context.monitor.for_search()), kernels::Random(context.seed),
      context.tuning.levels.spanning_pace.total / 2 *
          (rows.vertex_weights.size() + rows.heads.size()));
  InnerAscent ascent(rows, incumbent.cost(), budget);
  ascent.ascend(budget);
  budget.count(runtime::Counter::kBoundSteps, budget.spent());
  incumbent.raise_bound(incumbent.tolerance().tighten(ascent.bound(), incumbent.cost()));
}

void anneal(const Problem& problem, const Csr& rows, bool raises_bound, Incumbent& incumbent,
            double effort = 1) {
  constexpr Hops kAnyHeight = 1 << 30;
  runtime::Context& context = problem.context;
  const graph::OwnedCsr sorted = search::rows_by_weight(rows, context);
  const auto required = kernels::filled<std::uint8_t>(context.team, problem.vertex_count(), 1);
  const search::LevelGraph graph{sorted.view(problem.weights), required, kAnyHeight,
                                 /*is_spanning=*/true};
  InnerModel fresh(graph, incumbent.tolerance(), raises_bound);
  fresh.set_effort(effort);
  runtime::WorkBudget budget = unstoppable_budget(context);
  const search::Plan plan = fresh.plan(context.tuning.levels.spanning_pace, budget);
  context.monitor.poll_or_throw();
  context.monitor.expect_allocation(2 * sizeof(search::LevelNode) * problem.vertex_count());

  const auto lift = [&](const Solution& found) {
    return search::edges_of(context.team, graph, found);
  };
  incumbent.search_reduced<Solution>(
      context, fresh.solution_of(incumbent.answer(), budget), {.lift = lift, .wins_ties = true},
      [&](search::Incumbent& inner) {
        InnerModel model = fresh;  // The tables of its bound are freed with it.
        search::improve(model, plan, inner, context);
      });
}

void search_levels(const Problem& problem, const Csr& rows, bool has_all_edges,
                   Incumbent& incumbent) {
  if (rows.heads.size() > search::kMostLevelArcs) return;
  runtime::Context& context = problem.context;
  const bool has_ascent = has_all_edges && InnerAscent::fits(rows);
  if (!has_ascent || context.preset != Preset::kDefault ||
      problem.vertex_count() + rows.heads.size() <= context.tuning.loop.most_pooled_size)
    return anneal(problem, rows, has_ascent, incumbent);

  // Here the ascent has one turn at most, while the annealing holds no memory. That comes last,
  // when the gap shows whether it is needed, unless the clock may leave no time then.
  const bool ascends_first = context.monitor.has_deadline();
  if (ascends_first) ascend_once(rows, incumbent, context);
  if (incumbent.is_optimal()) return;
  context.monitor.poll_or_throw();
  anneal(problem, rows, /*raises_bound=*/false, incumbent);
  if (ascends_first || incumbent.is_optimal() || incumbent.stop()) return;
  const double gap = 1 - incumbent.bound() / incumbent.cost();
  const runtime::Tuning::Levels& tuning = context.tuning.levels;
  if (gap >= tuning.least_gap_without_ascent && gap <= tuning.most_gap_without_ascent) return;
  ascend_once(rows, incumbent, context);
  incumbent.stop_for(context.monitor.stop_reason());
}

// For rows with all the edges, under `exact`.
void complete_proof(const Problem& problem, const Csr& rows, Incumbent& incumbent) {
  if (incumbent.is_optimal() || incumbent.stop()) return;
  if (hub_model_proves(problem, rows, incumbent)) search_hub_model(problem, rows, incumbent);
  branch_on_inner_vertices(problem, rows, runtime::kNoLimit, incumbent);
}

bool is_large_by_default(const Problem& problem) {
  const runtime::Context& context = problem.context;
  return context.preset == Preset::kDefault && !context.completes_proof &&
         problem.vertex_count() >= context.tuning.levels.least_vertices_for_batches;
}

// For rows with all the edges. The search of the hub model has a proof of its own, but that may
// leave a gap of its rounding error.
void search_and_prove(const Problem& problem, const Csr& rows, Incumbent& incumbent) {
  const runtime::Context& context = problem.context;
  const bool is_strong = context.preset == Preset::kStrong;
  const std::size_t size = problem.vertex_count() + rows.heads.size();
  // On a large graph the hub model takes five times the work and the memory of the annealing.
  if (!is_large_by_default(problem) && HubModel::fits(rows, context.tuning)) {
    const Weight error = error_of_hub_bounds(problem, rows, incumbent.bound());
    search_hub_model(problem, rows, incumbent);
    if (!context.completes_proof && incumbent.cost() - incumbent.bound() > 2 * error) return;
    return branch_on_inner_vertices(
        problem, rows, is_strong ? runtime::kNoLimit : search::steps_for_proof(size, context),
        incumbent);
  }
  // The annealing has no proof, and may run to the deadline. So a short proof comes first.
  if (size <= context.tuning.exact.most_size_by_default)
    branch_on_inner_vertices(problem, rows, context.tuning.exact.steps_by_default, incumbent);
  if (incumbent.is_optimal() || incumbent.stop()) return;
  search_levels(problem, rows, /*has_all_edges=*/true, incumbent);
  if (context.completes_proof) complete_proof(problem, rows, incumbent);
}

// Where the gap is narrow, a large graph first gets a short annealing. Says whether that has gained
// enough for the rest of the search.
bool search_may_pay(const Problem& problem, const Csr& rows, Incumbent& incumbent) {
  const runtime::Context& context = problem.context;
  const runtime::Tuning::Levels& tuning = context.tuning.levels;
  const Weight before = incumbent.cost();
  if (!is_large_by_default(problem) || rows.heads.size() > search::kMostLevelArcs ||
      incumbent.bound() < (1 - tuning.most_gap_with_trial) * before)
    return true;
  anneal(problem, rows, /*raises_bound=*/false, incumbent, tuning.share_of_trial);
  return !incumbent.stop() &&
         before - incumbent.cost() >= context.tuning.loop.least_gain_of_large * before;
}

void improve_in_graph(const Problem& problem, Incumbent& incumbent) {
  const Csr& rows = problem.graph()->csr();
  if (bound::Links::fit(rows)) {
    bound::raise_in_one_turn(incumbent, problem.context, [&](runtime::WorkBudget& budget) {
      return InnerRelaxation(rows, incumbent.cost(), budget);
    });
  }
  if (incumbent.is_optimal()) return;
  if (search_may_pay(problem, rows, incumbent)) return search_and_prove(problem, rows, incumbent);
  if (incumbent.stop() || !InnerAscent::fits(rows)) return;
  ascend_once(rows, incumbent, problem.context);
  incumbent.stop_for(problem.context.monitor.stop_reason());
}

// The annealing can move only an inner vertex whose leaves are among its near points.
void anneal_among_points(const Problem& problem, Incumbent& incumbent) {
  constexpr std::size_t kMostLeavesPerNeighbour = 4;
  const runtime::Context& context = problem.context;
  const std::vector<Vertex> inner = inner_vertices(problem, incumbent.answer());
  const std::size_t most_leaves =
      kMostLeavesPerNeighbour * graph::neighbours_for(problem.vertex_count(), context.tuning);
  if (context.preset == Preset::kDefault && problem.vertex_count() > most_leaves * inner.size())
    return;
  auto tiers = kernels::filled<Hops>(context.team, problem.vertex_count(), 0);
  kernels::for_indices(context.team, inner.size(), [&](std::size_t at) { tiers[inner[at]] = 1; });
  const graph::OwnedCsr rows =
      graph::near_edges(*problem.plane(), incumbent.answer(), tiers, context);
  search_levels(problem, rows.view(problem.weights), /*has_all_edges=*/false, incumbent);
}

void improve_among_points(const Problem& problem, Incumbent& incumbent) {
  const runtime::Context& context = problem.context;
  const auto is_over = [&] { return incumbent.is_optimal() || incumbent.stop(); };
  if (graph::joins_all(problem.vertex_count(), context.tuning)) {
    const graph::OwnedCsr rows = graph::all_edges(*problem.plane(), context);
    return search_and_prove(problem, rows.view(problem.weights), incumbent);
  }
  relocate_inner_vertices(problem, incumbent);
  if (!is_over()) anneal_among_points(problem, incumbent);
  if (!is_over()) relocate_inner_vertices(problem, incumbent);
  if (!context.completes_proof || is_over()) return;
  const graph::OwnedCsr rows = graph::all_edges(*problem.plane(), context);
  complete_proof(problem, rows.view(problem.weights), incumbent);
}

}  // namespace

void improve(const Problem& problem, Incumbent& incumbent) {
  if (problem.graph() == nullptr) return improve_among_points(problem, incumbent);
  improve_in_graph(problem, incumbent);
}

}  // namespace orbweave::spanning
