#include "prize/search/improve.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "kernels/ratio_scan.hpp"
#include "prize/bound/ascent.hpp"
#include "prize/pruning.hpp"
#include "prize/search/descent.hpp"
#include "prize/search/prize_model.hpp"
#include "prize/steiner_problem.hpp"
#include "search/prove.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::prize {
namespace {

using runtime::Phase;

class Improvement {
 public:
  explicit Improvement(runtime::Context& context)
      : context_(context),
        tuning_(context.tuning.steiner),
        is_strong_(context.preset == Preset::kStrong),
        deadline_(context.monitor.for_search()),
        budget_(WorkBudget::for_team(context.under(deadline_), kernels::Random(context.seed),
                                     runtime::kNoLimit)) {}

  void run(const PrizeView& graph, search::Incumbent& incumbent) {
    if (graph.size() > tuning_.most_copied_size) {
      search_large_graph(graph, incumbent);
      if (!context_.completes_proof || incumbent.is_optimal()) return;
    }
    search_reduced(
        graph, [&] { return ReducedProblem(graph, budget_); }, /*bound_error=*/0, incumbent,
        &Improvement::search_whole);
  }

 private:
  using Search = void (Improvement::*)(const PrizeView&, search::Incumbent&);

  [[nodiscard]] bool is_over(search::Incumbent& incumbent) {
    return incumbent.is_optimal() || incumbent.stop_for(deadline_.stop_reason());
  }

  // Searches what the reductions leave of the problem that `copy()` makes.
  template <typename Copy>
  void search_reduced(const PrizeView& graph, const Copy& copy, Weight bound_error,
                      search::Incumbent& incumbent, Search search) {
    if (is_over(incumbent)) return;
    std::optional<ReducedProblem> reduced;
    Solution first = runtime::in_phase(context_, Phase::kReduce, [&] {
      reduced.emplace(copy()).reduce(budget_);
      return reduced->project(incumbent.answer().items, budget_);
    });
    if (is_over(incumbent)) return;
    const PrizeView small = reduced->graph();
    const Vertex single = best_single_vertex(small, budget_.team());
    first.improve_to(evaluate(small, {&single, 1}, budget_));
    const solve::Reduction<Solution, Solution> reduction{
        .lift =
            [&](const Solution& found) {
              return evaluate(graph, reduced->lift(found, budget_).items, budget_);
            },
        .fixed_cost = reduced->fixed_cost(),
        .bound_error = bound_error};
    incumbent.search_reduced(context_, std::move(first), reduction, [&](search::Incumbent& inner) {
      if (small.terminals.size() <= 1) return inner.raise_bound(inner.cost());
      inner.raise_bound(0);
      if (!inner.is_optimal()) (this->*search)(small, inner);
    });
  }

  void search_whole(const PrizeView& graph, search::Incumbent& incumbent) {
    Prover prover(graph, incumbent.tolerance(), budget_);
    search::Plan plan = prize_plan(graph, incumbent.answer(), budget_);
    steiner::limit_pool(plan, tuning_.most_pooled_whole_size, context_);
    plan.has_proof = is_strong_;
    PrizeModel model(graph, incumbent.tolerance(), &prover);
    search::improve(model, plan, incumbent, context_);
    search::prove(graph.size(), search::steps_for_proof(graph.size(), context_), incumbent,
                  context_, [&](const Solution& best, WorkBudget& budget) {
                    return prover.advance(best.cost, budget);
                  });
  }

  // The progress counts the ascent as the first half of the work.
  void search_core(const PrizeView& graph, search::Incumbent& incumbent) {
    const runtime::PhaseScope phase(context_, Phase::kSearch);
    const int rounds = context_.tuning.prizes.rounds_in_core;
    for (int round = 0; round < rounds; ++round) {
      incumbent.report(context_.monitor, steiner::kImprovingTree, 0.5 + 0.5 * round / rounds);
      if (is_over(incumbent)) return;
      const Steps before = budget_.spent();
      incumbent.offer(descend(graph, incumbent.answer(), budget_, /*most_rounds=*/1));
      context_.recorder.count(Counter::kSearchSteps, budget_.spent() - before);
    }
    incumbent.stop_for(deadline_.stop_reason());
  }

  void search_in_place(const PrizeView& graph, search::Incumbent& incumbent) {
    search::Plan plan = prize_plan(graph, incumbent.answer(), budget_);
    if (plan.region_size > 0) plan.pace = tuning_.in_place_pace;
    PrizeModel model(graph, incumbent.tolerance(), nullptr);
    search::improve(model, plan, incumbent, context_);
  }

  // It raises the bound on the way. If that ends the search, the core is empty.
  [[nodiscard]] std::vector<Vertex> choose_core(const PrizeView& graph,
                                                search::Incumbent& incumbent) {
    const runtime::PhaseScope phase(context_, Phase::kBound);
    const SteinerProblem all = SteinerProblem::of_all(graph, budget_);
    const Steps before = budget_.spent();
    bound::DualAscent ascent =
        start_ascent(graph, all.graph(), any_root(graph, budget_), incumbent.cost(), budget_);
    budget_.count(Counter::kBoundSteps, budget_.spent() - before);
    steiner::ascend_once(all.graph(), ascent, incumbent, budget_);
    if (is_over(incumbent)) return {};

    const runtime::PhaseScope reducing(context_, Phase::kReduce);
    const bool has_regions = prize_plan(graph, incumbent.answer(), budget_).region_size > 0;
    return steiner::core_around(all.graph(), ascent, incumbent.answer().items, has_regions,
                                budget_);
  }

  void search_large_graph(const PrizeView& graph, search::Incumbent& incumbent) {
    incumbent.report(context_.monitor, steiner::kImprovingTree, 0);
    const std::vector<Vertex> core = choose_core(graph, incumbent);
    // What holds in the core need not hold in the graph.
    search_reduced(
        graph, [&] { return ReducedProblem(graph, core, budget_); }, kernels::kInfinity, incumbent,
        &Improvement::search_core);
    if (is_strong_ && !context_.completes_proof && !is_over(incumbent))
      search_in_place(graph, incumbent);
  }

  runtime::Context& context_;
  const runtime::Tuning::Steiner& tuning_;
  bool is_strong_;
  runtime::Monitor deadline_;
  WorkBudget budget_;
};

}  // namespace

void search_and_prove(const PrizeView& graph, search::Incumbent& incumbent,
                      runtime::Context& context) {
  Improvement(context).run(graph, incumbent);
}

}  // namespace orbweave::prize
