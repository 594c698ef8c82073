#include "steiner/search/improve_forest.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "search/prove.hpp"
#include "search/search_loop.hpp"
#include "steiner/construct/spider_rounds.hpp"
#include "steiner/exact/forest_solver.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/search/forest_pass.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {
namespace {

class ForestModel final : public search::Model {
 public:
  ForestModel(const ForestProblem& forest, Tolerance tolerance)
      : forest_(forest), problem_(forest.problem()), tolerance_(tolerance) {}

  [[nodiscard]] search::Plan plan(const Subgraph& forest) const {
    const bool has_proof = problem_.context.preset == Preset::kStrong && is_small();
    // A pass runs to its end whatever its quota, which only measures the proof's share.
    const Steps pass = problem_.context.tuning.forest.serial_steps_per_item;
    return {.activity = kImprovingForest,
            .size = has_proof ? problem_.graph.size() : 0,
            .pace = {pass, pass, pass},
            .serial_rounds = is_small() ? 2U : 1U,
            .pools_after_serial_rounds = suits_pool(forest),
            .has_proof = has_proof};
  }

  [[nodiscard]] static Subgraph forest_of(const Solution& solution) {
    return {solution.items, solution.edges};
  }

  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override {
    return improve_trees(forest_of(start), budget);
  }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override {
    if (!is_small()) return refine(feasible, budget);
    const PerturbedWeights noisy({problem_.graph.csr()}, 2 * budget.random().fraction(), budget);
    budget.context().epsilon.reset();
    Problem other = forest_.for_task(budget);
    other.graph = GraphView(noisy.graph().rows);
    return improve_trees(mst_prune(forest_.for_task(budget), spider_rounds(other).answer), budget);
  }

  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override {
    Subgraph both{search::united(first.items, second.items), first.edges};
    both.edges.insert(both.edges.end(), second.edges.begin(), second.edges.end());
    return improve_trees(mst_prune(forest_.for_task(budget), both), budget);
  }

  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override {
    if (!solver_) solver_.emplace(forest_, tolerance_);
    return solver_->advance(best, budget);
  }

  // Pruning a forest that meets its demands keeps every terminal.
  [[nodiscard]] bool is_feasible(const Solution& solution) const override {
    return std::ranges::includes(mst_prune(problem_, forest_of(solution)).vertices,
                                 problem_.terminals);
  }

 private:
  [[nodiscard]] bool is_small() const {
    return problem_.graph.size() <= problem_.context.tuning.steiner.most_copied_size;
  }

  // One pass over a small graph cannot fill a large machine. So with time to spare, whole passes
  // run side by side, unless some subproblem would take one thread too long.
  [[nodiscard]] bool suits_pool(const Subgraph& forest) const {
    if (problem_.context.preset != Preset::kStrong || !problem_.are_demands_thread_safe ||
        !is_small()) {
      return false;
    }
    return largest_subproblem_size(ForestMap(problem_, forest)) <=
           problem_.context.tuning.forest.most_pooled_size;
  }

  [[nodiscard]] Solution improve_trees(const Subgraph& forest, WorkBudget& budget) const {
    const Problem problem = forest_.for_task(budget);
    ForestMap map(problem, forest);
    // Running out of memory ends the pass, and keeps the trees that it has improved.
    std::ignore =
        problem.context.monitor.attempt([&] { ForestPass(map, tolerance_, budget).run(); });
    Subgraph all;
    for (const Subgraph& tree : map.trees) {
      all.edges.insert(all.edges.end(), tree.edges.begin(), tree.edges.end());
    }
    all.vertices = kernels::indices_where<Vertex>(
        budget.team(), map.tree_of.size(), [&](Vertex v) { return map.tree_of[v] != kNoVertex; });
    Subgraph pruned = mst_prune(problem, all);
    const Weight cost = connection_cost(problem, pruned);
    return {std::move(pruned.vertices), cost, std::move(pruned.edges)};
  }

  const ForestProblem& forest_;
  const Problem& problem_;
  Tolerance tolerance_;
  std::optional<ForestSolver> solver_;
};

// A pass over a large graph runs to its end, so the search loop could not cut it short.
bool has_little_to_gain(const ForestProblem& problem, const Incumbent& incumbent) {
  const runtime::Context& context = problem.problem().context;
  const std::optional<solve::Standing> now = incumbent.standing();
  return context.preset == Preset::kDefault && !context.completes_proof &&
         problem.graph().size() > context.tuning.steiner.most_copied_size && now &&
         now->cost - now->bound < context.tuning.loop.least_gain_of_large * now->cost;
}

}  // namespace

void improve_forest(const ForestProblem& problem, Incumbent& incumbent) {
  if (has_little_to_gain(problem, incumbent)) return;
  runtime::Context& context = problem.problem().context;
  const Subgraph& forest = incumbent.answer();
  incumbent.search_reduced<Solution>(context, {forest.vertices, incumbent.cost(), forest.edges},
                                     {ForestModel::forest_of}, [&](search::Incumbent& inner) {
                                       ForestModel model(problem, inner.tolerance());
                                       search::improve(model, model.plan(forest), inner, context);
                                       const std::size_t size = problem.graph().size();
                                       search::prove(size, search::steps_for_proof(size, context),
                                                     inner, context,
                                                     [&](const Solution& best, WorkBudget& budget) {
                                                       return model.improve_bound(best, budget);
                                                     });
                                     });
}

}  // namespace orbweave::steiner
