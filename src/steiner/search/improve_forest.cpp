#include "steiner/search/improve_forest.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "search/search_loop.hpp"
#include "steiner/construct/spider_rounds.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/search/forest_pass.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {
namespace {

class ForestModel final : public search::Model {
 public:
  ForestModel(const Problem& problem, Tolerance tolerance)
      : problem_(problem), tolerance_(tolerance) {}

  [[nodiscard]] search::Plan plan(const Subgraph& forest) const {
    return {.activity = kImprovingForest,
            .serial_rounds = is_small() ? 2U : 1U,
            .pools_after_serial_rounds = suits_pool(forest)};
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
    Problem other = problem_for(budget);
    other.graph = GraphView(noisy.graph().rows);
    return improve_trees(mst_prune(problem_for(budget), spider_rounds(other).answer), budget);
  }

  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override {
    Subgraph both{search::united(first.items, second.items), first.edges};
    both.edges.insert(both.edges.end(), second.edges.begin(), second.edges.end());
    return improve_trees(mst_prune(problem_for(budget), both), budget);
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

  // The problem with the threads and the stops of one task.
  [[nodiscard]] Problem problem_for(WorkBudget& budget) const {
    return {problem_.graph, problem_.terminals, budget.context(), problem_.demands,
            problem_.are_demands_thread_safe};
  }

  [[nodiscard]] Solution improve_trees(const Subgraph& forest, WorkBudget& budget) const {
    const Problem problem = problem_for(budget);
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

  const Problem& problem_;
  Tolerance tolerance_;
};

}  // namespace

void improve_forest(const Problem& problem, Incumbent& incumbent) {
  const Subgraph& forest = incumbent.answer();
  incumbent.search_reduced<Solution>(
      problem.context, {forest.vertices, incumbent.cost(), forest.edges}, {ForestModel::forest_of},
      [&](search::Incumbent& inner) {
        ForestModel model(problem, inner.tolerance());
        search::improve(model, model.plan(forest), inner, problem.context);
      });
}

}  // namespace orbweave::steiner
