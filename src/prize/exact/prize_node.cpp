#include "prize/exact/prize_node.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "prize/bound/ascent.hpp"
#include "prize/exact/cut_program.hpp"
#include "prize/exact/guided_trees.hpp"
#include "prize/pruning.hpp"
#include "prize/reduce/reduced_cost_tests.hpp"
#include "prize/steiner_problem.hpp"
#include "solve/size_limit.hpp"
#include "steiner/exact/cut_rounds.hpp"
#include "steiner/exact/fractional_tree.hpp"

namespace orbweave::prize {
namespace {

using bound::Standing;
using steiner::Fate;

class PrizeNode final : public bound::Node {
 public:
  PrizeNode(ReducedProblem problem, bool uses_cuts, CutOutlook& outlook)
      : problem_(std::make_shared<ReducedProblem>(std::move(problem))),
        outlook_(outlook),
        uses_cuts_(uses_cuts) {}

  // It shares its parent's problem until its first step.
  PrizeNode(const PrizeNode& parent, bool is_taken)
      : problem_(parent.problem_),
        outlook_(parent.outlook_),
        undecided_(parent.branching_vertex_),
        is_taken_(is_taken),
        is_first_(parent.is_first_ && !parent.has_root()),
        uses_cuts_(parent.uses_cuts_),
        bound_(parent.bound_),
        cuts_(parent.cuts_) {}

  List advance(Standing& standing, std::size_t /*lane*/, WorkBudget& budget) override {
    budget.spend(kHeapSteps);
    if (undecided_ != kNoVertex) carry_out_branching(budget);
    bound_ = std::max(bound_, problem_->fixed_cost());
    if (standing.is_met_by(bound_)) return {};
    if (stage_ == Stage::kTests) {
      run_tests(budget);
    } else if (stage_ == Stage::kAscents) {
      run_ascent(standing, budget);
    } else {
      program_ ? run_cuts(standing, budget) : start_cuts(standing, budget);
    }
    List sides;
    if (stage_ != Stage::kStalled || standing.is_met_by(bound_)) return sides;
    for (const bool is_taken : {true, false})
      sides.push_back(std::make_unique<PrizeNode>(*this, is_taken));
    return sides;
  }

  [[nodiscard]] Weight bound() const override { return bound_; }

  [[nodiscard]] std::size_t bytes() const override {
    return sizeof(*this) + problem_->bytes() + (program_ ? program_->bytes() : 0) +
           (cuts_ ? sizeof(Vertex) * cuts_->member_count() : 0);
  }

 private:
  enum class Stage : std::uint8_t { kTests, kAscents, kCuts, kStalled };

  [[nodiscard]] bool has_root() const { return !problem_->required().terminals.empty(); }
  [[nodiscard]] const runtime::Tuning::Exact::Narrowing& limits(const WorkBudget& budget) const {
    return is_first_ ? budget.tuning().exact.at_root : budget.tuning().exact.in_tree;
  }
  [[nodiscard]] Weight cutoff(const Standing& standing) const {
    return standing.cutoff() - problem_->fixed_cost();
  }

  void offer(const Solution& found, Standing& standing, WorkBudget& budget) const {
    if (found.cost + problem_->fixed_cost() < standing.ceiling)
      standing.offer(problem_->lift(found, budget));
  }

  void carry_out_branching(WorkBudget& budget) {
    const Vertex v = std::exchange(undecided_, kNoVertex);
    budget.expect_allocation(problem_->bytes());
    problem_ = std::make_shared<ReducedProblem>(*problem_);
    Decisions decisions = problem_->no_decisions();
    (is_taken_ ? decisions.required : decisions.ruled_out).push_back(v);
    const std::span<const ArcIndex> offsets = problem_->graph().rows.offsets;
    for (ArcIndex arc = offsets[v]; !is_taken_ && arc < offsets[v + 1]; ++arc)
      decisions.fates[problem_->edges().of_arc[arc]] = Fate::kDeleted;
    problem_->apply(std::move(decisions), budget);
  }

  // With one terminal at most, the best tree is one vertex. With nothing but required vertices, it
  // is their spanning tree.
  [[nodiscard]] bool settle_if_trivial(Standing& standing, WorkBudget& budget) {
    const PrizeView graph = problem_->graph();
    const Vertex single = best_single_vertex(graph, budget.team());
    if (graph.terminals.size() <= 1) {
      offer(evaluate(graph, {&single, 1}, budget), standing, budget);
    } else if (problem_->required().terminals.size() == graph.vertex_count()) {
      offer(evaluate(graph, graph.terminals, budget), standing, budget);
    } else {
      return false;
    }
    bound_ = kRequired;
    return true;
  }

  // Where ascents alone bound the nodes, the tests cost more than the nodes that they save.
  void run_tests(WorkBudget& budget) {
    if (is_first_ || uses_cuts_) problem_->reduce(budget);
    size_at_last_test_ = problem_->graph().size();
    idle_ascents_ = 0;
    stage_ = Stage::kAscents;
  }

  // The share of the problem that the decisions settle.
  [[nodiscard]] double share_settled(const Decisions& decisions) const {
    if (!has_root() && !decisions.required.empty()) return 1;
    const auto deleted =
        static_cast<std::size_t>(std::ranges::count(decisions.fates, Fate::kDeleted));
    return static_cast<double>(2 * deleted + decisions.required.size()) /
           static_cast<double>(problem_->graph().size());
  }

  void run_ascent(Standing& standing, WorkBudget& budget) {
    if (settle_if_trivial(standing, budget)) return;
    const PrizeView graph = problem_->graph();
    const SteinerProblem all = SteinerProblem::of_all(graph, budget);
    const Weight fixed = problem_->fixed_cost();
    const bool is_last = ++idle_ascents_ >= limits(budget).idle_ascents;
    bound::DualAscent ascent =
        start_ascent(graph, all.graph(), any_root(graph, budget), standing.ceiling - fixed, budget);
    const Weight reached =
        fixed + steiner::ascend_and_ease(all.graph(), ascent, is_last ? limits(budget).easings : 0,
                                         cutoff(standing), bound::Aim::kPaths, budget);
    bound_of_ascents_ = std::max(bound_of_ascents_, reached);
    bound_ = std::max(bound_, reached);
    if (standing.is_met_by(bound_)) return;

    ReducedCostTests tests(*problem_, std::move(ascent).conclude(), cutoff(standing), budget);
    if (!budget.stopped() && budget.random().below(limits(budget).ascents_per_tree) == 0)
      seek_tree(tests, standing, budget);
    if (standing.is_met_by(bound_) || budget.stopped()) return;

    tests.lower_cutoff(cutoff(standing));
    Decisions decisions = tests.decide();
    const double share = share_settled(decisions);
    const double least_share = limits(budget).least_share_deleted;
    if (is_last && idle_ascents_ > 0 && share < least_share)
      return end_ascents(tests, std::move(decisions), budget);
    if (share > 0) apply(std::move(decisions), budget);
    if (share >= least_share || static_cast<double>(problem_->graph().size()) <
                                    (1 - least_share) * static_cast<double>(size_at_last_test_))
      stage_ = Stage::kTests;
  }

  // In a large problem, the reduced costs delete little until the ceiling is close to the optimum.
  // So the ascents go on while they lead to better trees, and each search takes in the last tree.
  void seek_tree(const ReducedCostTests& tests, Standing& standing, WorkBudget& budget) {
    const PrizeView graph = problem_->graph();
    const Weight ceiling = standing.ceiling;
    offer(tree_by_reduced_costs(graph, tests, budget), standing, budget);
    if (is_first_ && graph.size() >= budget.tuning().prizes.least_size_for_inner_proof) {
      offer(tree_by_inner_proof(graph, tests, problem_->vertices_named(last_tree_),
                                standing.ceiling - problem_->fixed_cost(), standing.tolerance,
                                budget),
            standing, budget);
    }
    if (!is_first_ || standing.ceiling == ceiling) return;
    last_tree_ = standing.best.items;
    idle_ascents_ = 0;
  }

  void apply(Decisions decisions, WorkBudget& budget) {
    budget.count(Counter::kReducedCost,
                 static_cast<std::size_t>(std::ranges::count(decisions.fates, Fate::kDeleted)));
    budget.count(Counter::kFixedVertices, decisions.required.size() + decisions.ruled_out.size());
    problem_->apply(std::move(decisions), budget);
  }

  void end_ascents(const ReducedCostTests& tests, Decisions decisions, WorkBudget& budget) {
    const PrizeView graph = problem_->graph();
    const bool is_small = graph.rows.heads.size() + 2 * graph.terminals.size() <=
                              budget.tuning().exact.most_arcs_of_relaxation &&
                          bound::LinearProgram::is_available();
    if (is_small && is_first_) outlook_.is_small_enough = true;
    stage_ = uses_cuts_ && is_small ? Stage::kCuts : Stage::kStalled;
    apply_and_keep(tests.branching_vertex(), std::move(decisions), budget);
  }

  // If the vertex does not outlast the decisions, they have changed enough for another ascent.
  void apply_and_keep(Vertex branching_vertex, Decisions decisions, WorkBudget& budget) {
    branching_vertex_ = branching_vertex;
    if (share_settled(decisions) == 0) return;
    const Vertex origin = problem_->origin(branching_vertex);
    apply(std::move(decisions), budget);
    branching_vertex_ = problem_->vertex_named(origin);
    if (branching_vertex_ == kNoVertex || problem_->graph().is_required(branching_vertex_))
      stage_ = Stage::kAscents;
  }

  void start_cuts(Standing& standing, WorkBudget& budget) {
    if (settle_if_trivial(standing, budget)) return;
    const PrizeView graph = problem_->graph();
    const Weight ceiling = standing.ceiling - problem_->fixed_cost();
    const Vertex root = has_root() ? problem_->required().terminals.front() : kNoVertex;
    // An ascent gives the first cuts, and shows that the root reaches all that are required.
    bound::VertexSets sets;
    WorkBudget alone(budget.context(), budget.random().fork(0));
    const SteinerProblem all = SteinerProblem::of_all(graph, alone);
    bound::DualAscent ascent = start_ascent(graph, all.graph(), root, ceiling, alone);
    if (!cuts_) ascent.list_sets_in(sets);
    const bool is_finished = ascent.ascend(runtime::kNoLimit, alone, bound::Aim::kPaths);
    budget.spend(alone.spent());
    bound_ = std::max(bound_, problem_->fixed_cost() + ascent.bound());
    if (ascent.bound() >= ceiling) bound_ = kRequired;
    if (!is_finished || standing.is_met_by(bound_)) return;
    const ReducedCostTests tests(*problem_, std::move(ascent).conclude(), cutoff(standing), budget);
    if (budget.stopped()) return;

    budget.count(Counter::kLinearPrograms);
    program_ = std::make_unique<CutProgram>(*problem_, root, ceiling);
    program_->exclude(tests);
    cuts_ ? program_->add_cuts(*cuts_, budget) : program_->add_priced_sets(sets, budget);
    rounds_ = {};
    if (is_first_ &&
        program_->relaxation().mean_row_length() > budget.tuning().exact.most_arcs_per_cut)
      give_up_cuts();
  }

  void run_cuts(Standing& standing, WorkBudget& budget) {
    using Outcome = bound::LinearProgram::Outcome;
    const runtime::Tuning::Exact& tuning = budget.tuning().exact;
    if (static_cast<double>(program_->bytes()) > solve::byte_limit(budget.context()) / 4)
      return give_up_cuts();
    const Steps before = budget.spent();
    const Outcome outcome = program_->relaxation().solve(budget);
    bound::DualBound dual = program_->dual_bound(budget);
    const Weight reached =
        problem_->fixed_cost() + dual.scale.to_weight(std::max<bound::Units>(0, dual.bound));
    bound_ = std::max(bound_, reached);
    rounds_.note_steps(budget.spent() - before);
    if (outcome == Outcome::kFailed) return give_up_cuts();
    if (outcome == Outcome::kPaused || standing.is_met_by(bound_)) return;

    const std::vector<double> values = program_->values();
    cuts_ = std::make_shared<bound::VertexSets>(program_->tight_cuts());
    const bool is_over =
        rounds_.has_tailed_off(reached, standing.ceiling, limits(budget).tailing_rounds,
                               tuning.tailing_share_of_gap) ||
        !program_->relaxation().separate(budget);
    rounds_.seek_tree_if_due(is_over, budget, [&] {
      offer(tree_by_values(problem_->graph(), values, budget), standing, budget);
    });
    if (standing.is_met_by(bound_)) return;

    const ReducedCostTests tests(*problem_, std::move(dual), cutoff(standing), budget);
    if (budget.stopped()) return;
    Decisions decisions = tests.decide();
    const bool has_shrunk =
        share_settled(decisions) >=
        (is_over ? tuning.share_deleted_after_cuts : tuning.share_deleted_to_interrupt_cuts);
    if (!is_over && !has_shrunk) return program_->exclude(tests);
    program_.reset();
    if (has_shrunk) {
      stage_ = Stage::kTests;
      return apply(std::move(decisions), budget);
    }
    if (is_first_ && bound_ - bound_of_ascents_ <
                         tuning.least_gain_of_cuts * (standing.ceiling - bound_of_ascents_))
      return give_up_cuts();
    const Vertex v = has_root()
                         ? steiner::FractionalTree(problem_->required(), values).branching_vertex()
                         : tests.branching_vertex();
    stage_ = Stage::kStalled;
    apply_and_keep(v != kNoVertex ? v : branching_vertex_, std::move(decisions), budget);
  }

  void give_up_cuts() {
    if (is_first_) outlook_.has_failed = true;
    uses_cuts_ = false;
    program_.reset();
    cuts_.reset();
    stage_ = Stage::kStalled;
  }

  std::shared_ptr<ReducedProblem> problem_;
  CutOutlook& outlook_;
  Vertex undecided_ = kNoVertex;  // The first step carries out the branching.
  bool is_taken_ = false;
  bool is_first_ = true;  // No branching above it has had a root.
  bool uses_cuts_;
  Stage stage_ = Stage::kTests;
  Weight bound_ = 0;
  Weight bound_of_ascents_ = 0;
  int idle_ascents_ = 0;
  std::vector<Vertex> last_tree_;  // The best that it has found, in the larger problem.
  std::size_t size_at_last_test_ = 0;
  Vertex branching_vertex_ = kNoVertex;
  std::shared_ptr<const bound::VertexSets> cuts_;  // Those that were tight in the last relaxation.
  std::unique_ptr<CutProgram> program_;
  steiner::CutRounds rounds_;
};

}  // namespace

std::unique_ptr<bound::Node> first_node(ReducedProblem problem, bool uses_cuts,
                                        CutOutlook& outlook) {
  return std::make_unique<PrizeNode>(std::move(problem), uses_cuts, outlook);
}

}  // namespace orbweave::prize
