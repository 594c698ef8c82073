#include "steiner/exact/subproblem.hpp"

#include <algorithm>
#include <utility>

#include "kernels/ratio_scan.hpp"
#include "solve/size_limit.hpp"
#include "steiner/bound/ascend_and_prune.hpp"
#include "steiner/reduce/strong_reductions.hpp"
#include "steiner/search/local_search.hpp"

namespace orbweave::steiner {

Subproblem Subproblem::child() const {
  Subproblem child(cuts_);
  child.is_root_ = false;
  child.uses_cuts_ = uses_cuts_;
  child.bound_ = bound_;
  return child;
}

std::size_t Subproblem::bytes() const noexcept {
  return (cut_loop_ ? cut_loop_->bytes() : 0) +
         (cuts_ ? sizeof(Vertex) * cuts_->member_count() : 0);
}

void Subproblem::advance(DynamicGraph& graph, bound::Standing& standing, WorkBudget& budget) {
  budget.spend(kHeapSteps);
  bound_ = std::max(bound_, graph.fixed_cost());
  if (standing.is_met_by(bound_)) return;
  if (stage_ == Stage::kTests) return run_tests(graph, budget);
  if (stage_ == Stage::kCuts && !cut_loop_) return start_cuts(graph, standing, budget);
  if (stage_ == Stage::kCuts) return run_cuts(graph, standing, budget);

  const Snapshot snapshot(graph, budget);
  const SteinerView view = snapshot.view();
  // With one terminal, or with nothing else, the tree of all vertices is optimal.
  const bool is_trivial =
      view.terminals.size() == 1 || view.terminals.size() == view.vertex_count();
  if (snapshot.is_feasible() && !is_trivial) return run_ascent(snapshot, graph, standing, budget);
  if (snapshot.is_feasible()) standing.offer(snapshot.lift(graph, view.terminals, budget));
  bound_ = kernels::kInfinity;
}

const runtime::Tuning::Exact::Narrowing& Subproblem::narrowing(const WorkBudget& budget) const {
  return is_root_ ? budget.tuning().exact.at_root : budget.tuning().exact.in_tree;
}

bool Subproblem::has_shrunk(const DynamicGraph& graph, double least_share) const noexcept {
  return static_cast<double>(graph.edge_count()) <
         (1 - least_share) * static_cast<double>(edges_at_last_test_);
}

// Where ascents alone bound the nodes, the strong tests cost more than the nodes that they save.
void Subproblem::run_tests(DynamicGraph& graph, WorkBudget& budget) {
  edges_at_last_test_ = graph.edge_count();
  if (is_root_ || uses_cuts_) {
    reduce_strongly(graph, budget);
  } else {
    reduce_by_degree(graph, budget);
  }
  // The first ascent does not wait for more passes, so that there is a bound early.
  if (has_ascended_ && has_shrunk(graph, narrowing(budget).least_share_deleted)) return;
  stage_ = Stage::kAscents;
  idle_ascents_ = 0;
}

void Subproblem::run_ascent(const Snapshot& snapshot, DynamicGraph& graph,
                            bound::Standing& standing, WorkBudget& budget) {
  const runtime::Tuning::Exact::Narrowing& limits = narrowing(budget);
  const SteinerView view = snapshot.view();
  const Weight fixed = snapshot.fixed_cost();
  const bool is_last = ++idle_ascents_ >= limits.idle_ascents;
  has_ascended_ = true;

  bound::DualAscent ascent =
      start_ascent(view, view.any_terminal(budget), standing.ceiling - fixed, budget);
  const Weight reached =
      fixed + ascend_and_ease(view, ascent, is_last ? limits.easings : 0, standing.cutoff() - fixed,
                              bound::Aim::kPaths, budget);
  bound_of_ascents_ = std::max(bound_of_ascents_, reached);
  bound_ = std::max(bound_, reached);
  if (standing.is_met_by(bound_)) return;

  ReducedCostTests tests(view, std::move(ascent).conclude(), standing.cutoff() - fixed, budget);
  if (budget.random().below(limits.ascents_per_tree) == 0) {
    const Solution rough = search_among(view, tests.free_vertices(), {}, budget);
    const Solution found =
        LocalSearch(view.vertex_count()).descend(view, rough.items, budget, /*most_passes=*/2);
    snapshot.offer(graph, found, standing, budget);
  }
  if (standing.is_met_by(bound_) || budget.stopped()) return;

  tests.lower_cutoff(standing.cutoff() - fixed);
  budget.count(Counter::kReducedCost, snapshot.apply(tests.fates(snapshot.edges()), graph));
  if (has_shrunk(graph, limits.least_share_deleted)) {
    stage_ = Stage::kTests;
  } else if (is_last) {
    branching_vertex_ = snapshot.origin(busiest_vertex(view, tests));
    uses_cuts_ = uses_cuts_ && bound::LinearProgram::is_available() &&
                 2 * graph.edge_count() <= budget.tuning().exact.most_arcs_of_relaxation;
    stage_ = uses_cuts_ ? Stage::kCuts : Stage::kStalled;
  }
}

void Subproblem::start_cuts(const DynamicGraph& graph, const bound::Standing& standing,
                            WorkBudget& budget) {
  Snapshot snapshot(graph, budget);
  if (!snapshot.is_feasible()) {
    bound_ = kernels::kInfinity;
    return;
  }
  cut_loop_ = std::make_unique<CutLoop>(std::move(snapshot), standing, cuts_.get(), budget);
  if (is_root_ && cut_loop_->mean_row_length() > budget.tuning().exact.most_arcs_per_cut)
    give_up_cuts();
}

void Subproblem::run_cuts(DynamicGraph& graph, bound::Standing& standing, WorkBudget& budget) {
  const runtime::Tuning::Exact& tuning = budget.tuning().exact;
  if (static_cast<double>(cut_loop_->bytes()) > solve::byte_limit(budget.context()) / 4)
    return give_up_cuts();
  const CutLoop::State state =
      cut_loop_->run_round(graph, standing, narrowing(budget).tailing_rounds, budget);
  bound_ = std::max(bound_, cut_loop_->bound());
  if (state == CutLoop::State::kPaused) return;
  const bool is_over = state == CutLoop::State::kOver;
  if (has_shrunk(graph, is_over ? tuning.share_deleted_after_cuts
                                : tuning.share_deleted_to_interrupt_cuts)) {
    return end_cuts(Stage::kTests);
  }
  if (!is_over) return;
  if (const Vertex v = cut_loop_->branching_vertex(); v != kNoVertex) branching_vertex_ = v;
  if (is_root_) {
    uses_cuts_ = bound_ - bound_of_ascents_ >=
                 tuning.least_gain_of_cuts * (standing.ceiling - bound_of_ascents_);
  }
  end_cuts(Stage::kStalled);
}

void Subproblem::give_up_cuts() {
  uses_cuts_ = false;
  end_cuts(Stage::kStalled);
}

void Subproblem::end_cuts(Stage next) {
  cuts_ = uses_cuts_ ? std::make_shared<bound::VertexSets>(cut_loop_->tight_sets()) : nullptr;
  cut_loop_.reset();
  stage_ = next;
}

}  // namespace orbweave::steiner
