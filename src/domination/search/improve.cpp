#include "domination/search/improve.hpp"

#include <algorithm>
#include <utility>

#include "domination/bounds.hpp"
#include "domination/reduce/reduced_instance.hpp"
#include "domination/search/prune.hpp"
#include "domination/search/region_sweep.hpp"
#include "domination/search/reroute.hpp"
#include "runtime/tolerance.hpp"
#include "solve/claims.hpp"

namespace orbweave::domination {
namespace {

class SetModel final : public search::Model {
 public:
  SetModel(const DominationView& view, bool whole, bool has_few_targets)
      : view_(view), whole_(whole), has_few_targets_(has_few_targets) {}

  [[nodiscard]] std::unique_ptr<search::Sweep> start_sweep(const Solution& solution,
                                                           const search::Regions& regions,
                                                           WorkBudget& budget) const override {
    return std::make_unique<RegionSweep>(view_, rerouted(solution, budget), regions);
  }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override {
    const bool roams = budget.random().below(2) == 0;
    return swap_search(view_, flooded(feasible, budget), roams ? SIZE_MAX : 2 * kFewUndominated,
                       budget);
  }

  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override {
    const std::size_t most_undominated = kFewUndominated << budget.random().below(2);
    return swap_search(view_, rerouted(start, budget), most_undominated, budget);
  }

  // It starts from their union. Where targets are few that need not be connected.
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override {
    if (has_few_targets_) return refine(first, budget);
    return swap_search(view_, view_.solution_of(search::united(first.items, second.items)),
                       2 * kFewUndominated, budget);
  }

  // What is forced weighs nothing, and what is no candidate weighs as much as a whole set.
  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override {
    // A reduced instance this large is nearly the graph, which has its bound already.
    constexpr std::size_t kMostSize = 2'000'000;
    if (view_.size() > kMostSize) return {.is_final = true};
    std::vector<Weight> weights(view_.vertex_count());
    std::vector<Vertex> targets;
    for (Vertex v = 0; v < weights.size(); ++v) {
      const Role role = view_.roles[v];
      weights[v] = role.candidate ? view_.weight(v) : best.cost;
      if (role.target || role.forced) targets.push_back(v);
    }
    budget.spend(16 * view_.size());
    const std::vector<Weight> free_edges(view_.rows.heads.size());
    const Graph graph =
        Graph::borrow({view_.rows.offsets, view_.rows.heads, free_edges}, /*threads=*/1);
    const kernels::Team alone;
    const Weight bound = packing_bound({graph, weights, targets, alone, budget.monitor()});
    return {.bound = search::Rounding{whole_}.firm(solve::firm_bound(bound, weights.size(), whole_),
                                                   best.cost),
            .is_final = true};
  }

 private:
  // The set, and all candidates in a ball around a member, so that the search builds it anew there.
  [[nodiscard]] Solution flooded(const Solution& start, WorkBudget& budget) const {
    kernels::Random& random = budget.random();
    const std::size_t most = random.below(1 + random.below(view_.vertex_count()));
    std::vector ball{start.items[random.below(start.items.size())]};
    std::vector<bool> is_inside(view_.vertex_count());
    is_inside[ball.front()] = true;
    for (std::size_t next = 0; next < ball.size() && ball.size() < most; ++next) {
      for (const Vertex v : view_.neighbours(ball[next])) {
        if (is_inside[v] || !view_.roles[v].candidate) continue;
        is_inside[v] = true;
        ball.push_back(v);
      }
    }
    std::ranges::sort(ball);
    return view_.solution_of(search::united(ball, start.items));
  }

  [[nodiscard]] Solution rerouted(const Solution& start, WorkBudget& budget) const {
    return has_few_targets_ ? reroute(view_, start, budget) : start;
  }

  DominationView view_;
  bool whole_;
  bool has_few_targets_;
};

search::Plan set_plan(const DominationView& view, WorkBudget& budget) {
  // The cycles that let a vertex leave are long, so regions are as large as the cache allows.
  constexpr Vertex kLeastRegion = 1500;
  constexpr Vertex kMostRegion = 16'000;
  const Vertex region = std::clamp(view.vertex_count() / 4, kLeastRegion, kMostRegion);
  return {.rows = view.rows,
          .size = view.size(),
          .budget_per_item = 150,
          .task_per_item = 100,
          .most_task_per_item = 400,
          .region_size = search::region_size_for(view.rows, region, budget)};
}

}  // namespace

void improve(const Problem& problem, bool whole, search::Setting setting, Construction& set,
             const search::ResultOf<Construction>& result_of) {
  const Weight bound = solve::firm_bound(set.bound, problem.weights.size(), whole);
  Weight cost = 0;
  for (const Vertex v : set.vertices) cost += problem.weights[v];
  if (bound >= cost) return;
  problem.monitor.offer_answer([&] { return result_of(set); });
  set.stop = problem.monitor.for_search().stop_reason();
  if (set.stop) return;

  WorkBudget budget(problem.monitor.for_search(), kernels::Random(setting.seed), 0);
  problem.monitor.report({"reducing the graph", 0});
  ReducedInstance reduced(problem, set.vertices);
  reduced.reduce(budget);
  const DominationView view = reduced.view();
  SetModel model(view, whole, !problem.targets.empty());
  setting.fixed_cost = reduced.fixed_cost();
  const auto lifted = [&](const search::Outcome& found) {
    return Construction{reduced.lift(found.best.items),
                        std::max(set.bound, reduced.fixed_cost() + found.bound), set.guarantee};
  };
  setting.result_of = [&](const search::Outcome& found) { return result_of(lifted(found)); };
  const search::Outcome outcome =
      search::improve(model, set_plan(view, budget),
                      {reduced.solution(), std::max(0.0, bound - reduced.fixed_cost())}, setting);
  set = lifted(outcome);
  // The search has no reason to drop a vertex that is free.
  if (std::ranges::any_of(set.vertices, [&](Vertex v) { return problem.weights[v] == 0; })) {
    set.stop =
        prune(problem, problem.targets.empty() ? kDominateAll : kDominateTargets, set.vertices);
  }
  if (outcome.stop) set.stop = outcome.stop;
}

}  // namespace orbweave::domination
