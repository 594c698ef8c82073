#include "steiner/exact/cut_loop.hpp"

#include <algorithm>
#include <utility>

#include "steiner/exact/fractional_tree.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/small_problem.hpp"

namespace orbweave::steiner {
namespace {

bound::CutRelaxation relaxation_of(const SteinerView& graph, Weight ceiling) {
  bound::ArborescenceProblem problem({graph.rows.offsets, graph.rows.heads}, Snapshot::kRoot,
                                     graph.terminals);
  std::vector<Weight> costs(problem.arc_count());
  for (ArcIndex arc = 0; arc < costs.size(); ++arc)
    costs[arc] = arc_costs(graph)(problem.heads[arc], arc);
  return {std::move(problem), std::move(costs), ceiling};
}

bound::VertexSets sets_of_ascent(const SteinerView& graph, Weight ceiling, WorkBudget& budget) {
  bound::VertexSets sets;
  WorkBudget alone(budget.context(), budget.random().fork(0));
  bound::DualAscent ascent = start_ascent(graph, Snapshot::kRoot, ceiling, alone);
  ascent.list_sets_in(sets);
  ascend_and_ease(graph, ascent, /*easings=*/0, ceiling, bound::Aim::kPaths, alone);
  budget.spend(alone.spent());
  return sets;
}

}  // namespace

CutLoop::CutLoop(Snapshot snapshot, const bound::Standing& standing, const bound::VertexSets* cuts,
                 WorkBudget& budget)
    : snapshot_(std::move(snapshot)),
      relaxation_(relaxation_of(snapshot_.view(), standing.ceiling - snapshot_.fixed_cost())),
      bound_(snapshot_.fixed_cost()) {
  budget.count(Counter::kLinearPrograms);
  const auto number_of = [&](Vertex v) { return snapshot_.number_of(v); };
  relaxation_.add_cuts(cuts != nullptr
                           ? cuts->renumbered(number_of)
                           : sets_of_ascent(snapshot_.view(), standing.ceiling - bound_, budget),
                       budget);
}

CutLoop::State CutLoop::run_round(DynamicGraph& graph, bound::Standing& standing,
                                  std::size_t tailing_rounds, WorkBudget& budget) {
  using Outcome = bound::LinearProgram::Outcome;
  const Steps before = budget.spent();
  const Outcome outcome = relaxation_.solve(budget);
  bound::DualBound dual = relaxation_.dual_bound(budget);
  const Weight reached = snapshot_.fixed_cost() + dual.scale.to_weight(dual.bound);
  bound_ = std::max(bound_, reached);
  rounds_.note_steps(budget.spent() - before);
  if (outcome == Outcome::kPaused) return State::kPaused;
  values_.assign(relaxation_.values().begin(), relaxation_.values().end());
  tight_sets_ = relaxation_.tight_sets();
  if (outcome == Outcome::kFailed || standing.is_met_by(bound_)) return State::kOver;

  const bool is_over = rounds_.has_tailed_off(reached, standing.ceiling, tailing_rounds,
                                              budget.tuning().exact.tailing_share_of_gap) ||
                       !relaxation_.separate(budget);
  if (rounds_.seek_tree_if_due(is_over, budget, [&] { improve_tree(standing.tolerance, budget); }))
    snapshot_.offer(graph, tree_, standing, budget);
  if (!standing.is_met_by(bound_))
    delete_by_reduced_costs(std::move(dual), graph, standing, budget);
  return is_over ? State::kOver : State::kSolved;
}

void CutLoop::improve_tree(Tolerance tolerance, WorkBudget& budget) {
  const SteinerView graph = snapshot_.view();
  Solution other = LocalSearch(graph.vertex_count())
                       .descend(graph, FractionalTree(graph, values_).guided_paths(budget), budget);
  if (other.cost < tree_.cost) std::swap(other, tree_);
  if (other.exists() && other.cost > tree_.cost)
    tree_.improve_to(combine_trees(graph, tree_, other, runtime::kNoLimit, tolerance, budget));
}

void CutLoop::delete_by_reduced_costs(bound::DualBound dual, DynamicGraph& graph,
                                      const bound::Standing& standing, WorkBudget& budget) {
  const SteinerView view = snapshot_.view();
  const ReducedCostTests tests(view, std::move(dual), standing.cutoff() - snapshot_.fixed_cost(),
                               budget);
  if (budget.stopped()) return;
  std::vector<bound::CutRelaxation::Arc> excluded;
  for (Vertex v = 0; v < view.vertex_count(); ++v) {
    for (ArcIndex arc = view.rows.offsets[v]; arc < view.rows.offsets[v + 1]; ++arc) {
      if (!tests.admits(v, arc)) excluded.push_back(static_cast<bound::CutRelaxation::Arc>(arc));
    }
  }
  relaxation_.exclude(excluded);
  budget.count(Counter::kReducedCost, snapshot_.apply(tests.fates(snapshot_.edges()), graph));
}

Vertex CutLoop::branching_vertex() const {
  const Vertex v = FractionalTree(snapshot_.view(), values_).branching_vertex();
  return v != kNoVertex ? snapshot_.origin(v) : v;
}

bound::VertexSets CutLoop::tight_sets() const {
  return tight_sets_.renumbered([&](Vertex v) { return snapshot_.origin(v); });
}

std::size_t CutLoop::bytes() const noexcept {
  return relaxation_.bytes() + DynamicGraph::bytes_for(snapshot_.view().size());
}

}  // namespace orbweave::steiner
