#include "steiner/search/improve_forest.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "steiner/construct/spider_rounds.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/small_problem.hpp"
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
        budget_(context_, kernels::Random(context_.seed)),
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
    std::vector<bool> is_relied_on(map.trees.size());
    for (Vertex tree = 0; tree < map.trees.size() && !budget_.stopped_now(); ++tree) {
      if (is_relied_on[tree]) continue;
      std::optional<Subgraph> better;
      // Running out of memory ends the pass, and keeps the trees that it has improved.
      std::ignore = context_.monitor.attempt(
          [&] { better = improve_one(map, tree, forest.vertices.size()); });
      if (!better) continue;
      budget_.count(Counter::kImprovedTrees);
      for (const Vertex v : map.trees[tree].vertices) map.tree_of[v] = kNoVertex;
      for (const Vertex v : better->vertices) {
        if (map.tree_of[v] == kNoVertex) map.tree_of[v] = tree;
        is_relied_on[map.tree_of[v]] = true;
      }
      map.trees[tree] = std::move(*better);
    }

    Subgraph all;
    for (const Subgraph& tree : map.trees) {
      all.edges.insert(all.edges.end(), tree.edges.begin(), tree.edges.end());
    }
    for (Vertex v = 0; v < map.tree_of.size(); ++v) {
      if (map.tree_of[v] != kNoVertex) all.vertices.push_back(v);
    }
    return mst_prune(problem_, all);
  }

  // A tree's subproblem is its share of the graph, and more on a small graph.
  [[nodiscard]] std::optional<Subgraph> improve_one(ForestMap& map, Vertex tree,
                                                    std::size_t forest_size) const {
    const runtime::Tuning::Forest& tuning = context_.tuning.forest;
    const std::size_t shared_size = std::max(size_, std::min(tuning.least_shared_size, 16 * size_));
    const std::size_t size_per_vertex =
        std::min(shared_size / forest_size + 1, tuning.most_size_per_tree_vertex);
    const TreeSubproblem subproblem(map, tree, size_per_vertex * map.trees[tree].vertices.size());
    const SteinerView graph = subproblem.graph();
    const Solution& start = subproblem.start();
    const std::uint64_t seed = budget_.random().next();
    const Solution found = graph.size() <= tuning.most_serial_size
                               ? search_serially(graph, start, seed)
                               : search_with_team(graph, start, seed);
    if (found.cost >= start.cost) return std::nullopt;
    return subproblem.subgraph(found, budget_);
  }

  [[nodiscard]] Solution search_serially(const SteinerView& graph, const Solution& start,
                                         std::uint64_t seed) const {
    WorkBudget budget(context_, kernels::Random(seed),
                      context_.tuning.forest.serial_steps_per_item * graph.size());
    Solution found = solve_small(ReducedGraph::copy_of(graph, budget), start.items, start.cost,
                                 tolerance_, budget);
    budget.count(Counter::kSearchSteps, budget.spent());
    return found;
  }

  [[nodiscard]] Solution search_with_team(const SteinerView& graph, const Solution& start,
                                          std::uint64_t seed) const {
    runtime::Context context = context_.under(context_.monitor);
    context.monitor.set_shares(static_cast<double>(graph.size()) / static_cast<double>(size_), 1);
    context.preset = Preset::kDefault;
    context.seed = seed;
    search::Incumbent incumbent({start}, &Solution::cost, tolerance_);
    improve_tree(graph, incumbent, context);
    return incumbent.answer();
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
