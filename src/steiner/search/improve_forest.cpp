#include "steiner/search/improve_forest.hpp"

#include <algorithm>
#include <cstdint>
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

// Its tasks take turns on the caller's thread, so they may share one stream of random numbers.
class ForestModel final : public search::Model {
 public:
  ForestModel(const Problem& problem, Tolerance tolerance)
      : context_(problem.context.under(problem.context.monitor.for_search())),
        problem_(problem),
        tolerance_(tolerance),
        budget_(WorkBudget::for_team(context_, kernels::Random(context_.seed))),
        size_(problem.graph.vertex_count() + problem.graph.csr().heads.size()) {}

  [[nodiscard]] search::Plan plan() const {
    return {.activity = kImprovingForest, .serial_rounds = is_small() ? 2U : 1U};
  }

  [[nodiscard]] static Subgraph forest_of(const Solution& solution) {
    return {solution.items, solution.edges};
  }

  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& /*budget*/) const override {
    return if_cheaper(improve_trees(forest_of(start)), start);
  }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override {
    if (!is_small()) return refine(feasible, budget);
    const PerturbedWeights noisy({problem_.graph.csr()}, 2 * budget_.random().fraction(), budget_);
    runtime::Context context = context_.under(context_.monitor);
    context.epsilon.reset();
    const Problem other{GraphView(noisy.graph().rows), problem_.terminals, context,
                        problem_.demands};
    return if_cheaper(improve_trees(mst_prune(problem_, spider_rounds(other).answer)), feasible);
  }

  // Pruning a forest that meets its demands keeps every terminal.
  [[nodiscard]] bool is_feasible(const Solution& solution) const override {
    return std::ranges::includes(mst_prune(problem_, forest_of(solution)).vertices,
                                 problem_.terminals);
  }

 private:
  [[nodiscard]] bool is_small() const { return size_ <= context_.tuning.steiner.most_copied_size; }

  [[nodiscard]] Solution if_cheaper(Subgraph forest, const Solution& best) const {
    const Weight cost = connection_cost(problem_, forest);
    if (cost >= best.cost) return {};
    return {std::move(forest.vertices), cost, std::move(forest.edges)};
  }

  [[nodiscard]] Subgraph improve_trees(const Subgraph& forest) const {
    ForestMap map(problem_, forest);
    // Running out of memory ends the pass, and keeps the trees that it has improved.
    std::ignore = context_.monitor.attempt([&] { ForestPass(map, tolerance_, budget_).run(); });
    Subgraph all;
    for (const Subgraph& tree : map.trees) {
      all.edges.insert(all.edges.end(), tree.edges.begin(), tree.edges.end());
    }
    all.vertices = kernels::indices_where<Vertex>(
        context_.team, map.tree_of.size(), [&](Vertex v) { return map.tree_of[v] != kNoVertex; });
    return mst_prune(problem_, all);
  }

  runtime::Context context_;  // It stops at the deadline of the search.
  const Problem& problem_;
  Tolerance tolerance_;
  mutable WorkBudget budget_;
  std::size_t size_;
};

}  // namespace

void improve_forest(const Problem& problem, Incumbent& incumbent) {
  const Subgraph& forest = incumbent.answer();
  incumbent.search_reduced<Solution>(problem.context,
                                     {forest.vertices, incumbent.cost(), forest.edges},
                                     {ForestModel::forest_of}, [&](search::Incumbent& inner) {
                                       ForestModel model(problem, inner.tolerance());
                                       search::improve(model, model.plan(), inner, problem.context);
                                     });
}

}  // namespace orbweave::steiner
