#include "domination/search/improve.hpp"

#include <algorithm>
#include <utility>

#include "domination/bounds.hpp"
#include "domination/prune.hpp"
#include "domination/search/kernel.hpp"
#include "domination/search/patches.hpp"
#include "domination/search/reroute.hpp"
#include "driver/claims.hpp"
#include "search/rounding.hpp"

namespace orbweave::domination {
namespace {

class SetModel final : public search::Model {
 public:
  SetModel(const Ground& ground, bool whole, bool has_few_targets)
      : ground_(ground), whole_(whole), has_few_targets_(has_few_targets) {}

  [[nodiscard]] std::unique_ptr<search::Sweep> start_sweep(const Solution& solution,
                                                           const search::Regions& regions,
                                                           Effort& effort) const override {
    return std::make_unique<Patches>(ground_, rerouted(solution, effort), regions);
  }

  [[nodiscard]] Solution restart(const Solution& feasible, Effort& effort) const override {
    const bool roams = effort.random().below(2) == 0;
    return swap_search(ground_, flooded(feasible, effort), roams ? SIZE_MAX : 2 * kFewUndominated,
                       effort);
  }

  [[nodiscard]] Solution refine(const Solution& start, Effort& effort) const override {
    const std::size_t most_undominated = kFewUndominated << effort.random().below(2);
    return swap_search(ground_, rerouted(start, effort), most_undominated, effort);
  }

  // It starts from their union. Where targets are few that need not be connected.
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 Effort& effort) const override {
    if (has_few_targets_) return refine(first, effort);
    return swap_search(ground_, ground_.solution_of(search::united(first.items, second.items)),
                       2 * kFewUndominated, effort);
  }

  // What is forced weighs nothing, and what is no candidate weighs as much as a whole set.
  [[nodiscard]] search::Proof prove(const Solution& best, Effort& effort) override {
    // A kernel this large is nearly the graph, which has its bound already.
    constexpr std::size_t kMostSize = 2'000'000;
    if (ground_.size() > kMostSize) return {.is_final = true};
    std::vector<Weight> weights(ground_.vertex_count());
    std::vector<Vertex> targets;
    for (Vertex v = 0; v < weights.size(); ++v) {
      const Role role = ground_.roles[v];
      weights[v] = role.candidate ? ground_.weight(v) : best.cost;
      if (role.target || role.forced) targets.push_back(v);
    }
    effort.spend(16 * ground_.size());
    const std::vector<Weight> free_edges(ground_.rows.heads.size());
    const Graph graph =
        Graph::borrow({ground_.rows.offsets, ground_.rows.heads, free_edges}, /*threads=*/1);
    const kernels::Team alone;
    const Weight bound = packing_bound({graph, weights, targets, alone, effort.monitor()});
    return {.bound = search::Rounding{whole_}.firm(
                driver::firm_bound(bound, weights.size(), whole_), best.cost),
            .is_final = true};
  }

 private:
  // The set, and all candidates in a ball around a member, so that the search builds it anew there.
  [[nodiscard]] Solution flooded(const Solution& start, Effort& effort) const {
    kernels::Random& random = effort.random();
    const std::size_t most = random.below(1 + random.below(ground_.vertex_count()));
    std::vector ball{start.items[random.below(start.items.size())]};
    std::vector<bool> is_inside(ground_.vertex_count());
    is_inside[ball.front()] = true;
    for (std::size_t next = 0; next < ball.size() && ball.size() < most; ++next) {
      for (const Vertex v : ground_.neighbours(ball[next])) {
        if (is_inside[v] || !ground_.roles[v].candidate) continue;
        is_inside[v] = true;
        ball.push_back(v);
      }
    }
    std::ranges::sort(ball);
    return ground_.solution_of(search::united(ball, start.items));
  }

  [[nodiscard]] Solution rerouted(const Solution& start, Effort& effort) const {
    return has_few_targets_ ? reroute(ground_, start, effort) : start;
  }

  Ground ground_;
  bool whole_;
  bool has_few_targets_;
};

search::Plan set_plan(const Ground& ground, Effort& effort) {
  // The cycles that let a vertex leave are long, so regions are as large as the cache allows.
  constexpr Vertex kLeastRegion = 1500;
  constexpr Vertex kMostRegion = 16'000;
  const Vertex region = std::clamp(ground.vertex_count() / 4, kLeastRegion, kMostRegion);
  return {.rows = ground.rows,
          .size = ground.size(),
          .budget_per_item = 150,
          .task_per_item = 100,
          .most_task_per_item = 400,
          .region_size = search::region_size_for(ground.rows, region, effort)};
}

}  // namespace

void improve(const Problem& problem, bool whole, search::Setting setting, Construction& set,
             const search::ResultOf<Construction>& result_of) {
  const Weight bound = driver::firm_bound(set.bound, problem.weights.size(), whole);
  Weight cost = 0;
  for (const Vertex v : set.vertices) cost += problem.weights[v];
  if (bound >= cost) return;
  problem.monitor.offer_answer([&] { return result_of(set); });
  set.stop = problem.monitor.for_search().stop_reason();
  if (set.stop) return;

  Effort effort(problem.monitor.for_search(), kernels::Random(setting.seed), 0);
  problem.monitor.report({"reducing the graph", 0});
  Kernel kernel(problem, set.vertices);
  kernel.reduce(effort);
  const Ground ground = kernel.ground();
  SetModel model(ground, whole, !problem.targets.empty());
  setting.fixed_cost = kernel.fixed_cost();
  const auto lifted = [&](const search::Outcome& found) {
    return Construction{kernel.lift(found.best.items),
                        std::max(set.bound, kernel.fixed_cost() + found.bound), set.guarantee};
  };
  setting.result_of = [&](const search::Outcome& found) { return result_of(lifted(found)); };
  const search::Outcome outcome =
      search::improve(model, set_plan(ground, effort),
                      {kernel.solution(), std::max(0.0, bound - kernel.fixed_cost())}, setting);
  set = lifted(outcome);
  // The search has no reason to drop a vertex that is free.
  if (std::ranges::any_of(set.vertices, [&](Vertex v) { return problem.weights[v] == 0; })) {
    set.stop =
        prune(problem, problem.targets.empty() ? kDominateAll : kDominateTargets, set.vertices);
  }
  if (outcome.stop) set.stop = outcome.stop;
}

}  // namespace orbweave::domination
