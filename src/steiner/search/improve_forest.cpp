#include "steiner/search/improve_forest.hpp"

#include <algorithm>
#include <utility>

#include "steiner/construct/spider_rounds.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/small_problem.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {
namespace {

class ForestSearch {
 public:
  ForestSearch(const Problem& problem, const Options& options, Construction built)
      : problem_(problem),
        options_(options),
        rounding_{problem.graph.has_integer_weights()},
        monitor_(problem.monitor.for_search()),
        budget_(monitor_, kernels::Random(options.seed), 0),
        best_(std::move(built)),
        cost_(connection_cost(problem, best_.tree)),
        terminals_cost_(weight_of(problem, problem.terminals)),
        size_(problem.graph.vertex_count() + problem.graph.csr().heads.size()) {}

  Construction run(const search::ResultOf<Construction>& result_of) {
    const bool is_strong = options_.preset == Preset::kStrong;
    const std::size_t passes = is_strong ? SIZE_MAX : size_ <= kMostCopiedSize ? 2 : 1;
    for (std::size_t pass = 0; pass < passes && bound() < cost_; ++pass) {
      report(is_strong ? monitor_.search_fraction() : 0.5 * static_cast<double>(pass));
      problem_.monitor.offer_answer([&] { return result_of(best_); });
      if (monitor_.stop_reason()) break;
      const bool restarts = pass >= 2 && pass % 4 != 3 && size_ <= kMostCopiedSize;
      Subgraph forest = improve_trees(restarts ? restart() : best_.tree);
      if (const Weight cost = connection_cost(problem_, forest); cost < cost_) {
        best_.tree = std::move(forest);
        cost_ = cost;
      }
    }
    best_.stop = monitor_.stop_reason();
    return std::move(best_);
  }

 private:
  [[nodiscard]] Weight bound() const { return rounding_.firm(best_.connection_bound, cost_); }

  void report(double fraction) {
    problem_.monitor.report({"improving the forest", std::min(fraction, 1.0),
                             terminals_cost_ + cost_, terminals_cost_ + bound()});
  }

  [[nodiscard]] Subgraph restart() {
    const PerturbedWeights noisy({problem_.graph.csr()}, 2 * budget_.random().fraction(), budget_);
    const Graph graph = Graph::borrow(noisy.graph().rows, /*threads=*/1);
    const Problem other{graph, problem_.terminals, {}, problem_.team, monitor_, problem_.demands};
    Subgraph forest;
    const auto construct = [&] { forest = mst_prune(problem_, spider_rounds(other).tree); };
    return monitor_.finishes(construct) ? forest : best_.tree;
  }

  [[nodiscard]] Subgraph improve_trees(const Subgraph& forest) {
    ForestMap map(problem_, forest);
    std::vector<bool> is_relied_on(map.trees.size());
    for (Vertex tree = 0; tree < map.trees.size() && !monitor_.stop_reason(); ++tree) {
      if (is_relied_on[tree]) continue;
      std::optional<Subgraph> better = improve_one(map, tree, forest.vertices.size());
      if (!better) continue;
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
                                                    std::size_t forest_size) {
    constexpr std::size_t kLeastSharedSize = 200'000;
    constexpr std::size_t kMostSizePerVertex = 512;
    constexpr std::size_t kMostSerialSize = 30'000;
    constexpr Steps kSerialStepsPerItem = 80;
    const std::size_t size_per_vertex =
        std::min(std::max(size_, std::min(kLeastSharedSize, 16 * size_)) / forest_size + 1,
                 kMostSizePerVertex);
    const TreeSubproblem subproblem(map, tree, size_per_vertex * map.trees[tree].vertices.size());
    const SteinerView graph = subproblem.graph();
    const Solution& start = subproblem.start();

    Solution found;
    if (graph.size() <= kMostSerialSize) {
      WorkBudget budget(monitor_, kernels::Random(budget_.random().next()),
                        kSerialStepsPerItem * graph.size());
      found = solve_small(ReducedGraph::copy_of(graph, budget), start.items, start.cost, rounding_,
                          budget);
    } else {
      runtime::Monitor monitor = monitor_;
      monitor.set_shares(static_cast<double>(graph.size()) / static_cast<double>(size_), 1);
      const search::Setting setting{.preset = Preset::kDefault,
                                    .seed = budget_.random().next(),
                                    .use_metis = options_.use_metis,
                                    .team = problem_.team,
                                    .monitor = monitor};
      found = improve_tree(graph, rounding_, {start}, setting).best;
    }
    if (found.cost >= start.cost) return std::nullopt;
    return subproblem.subgraph(found, budget_);
  }

  const Problem& problem_;
  const Options& options_;
  Rounding rounding_;
  runtime::Monitor monitor_;
  WorkBudget budget_;
  Construction best_;
  Weight cost_;
  Weight terminals_cost_;
  std::size_t size_;
};

}  // namespace

Construction improve_forest(const Problem& problem, const Options& options, Construction built,
                            const search::ResultOf<Construction>& result_of) {
  return ForestSearch(problem, options, std::move(built)).run(result_of);
}

}  // namespace orbweave::steiner
