#include "prize/search/descent.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "kernels/rows.hpp"
#include "prize/pruning.hpp"
#include "prize/steiner_problem.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"

namespace orbweave::prize {
namespace {

// Grows a tree by shortest paths to the terminals outside it, and prunes that.
class Extension {
 public:
  explicit Extension(const PrizeView& graph)
      : graph_(graph), tree_(graph.vertex_count()), voronoi_(graph.vertex_count()) {}

  [[nodiscard]] Solution of(const Solution& solution, WorkBudget& budget) {
    const SteinerProblem held = SteinerProblem::of_those_in(graph_, solution.items, budget);
    const std::vector<Vertex> outside = terminals_where(
        graph_, budget.team(), [&](Vertex v) { return !held.graph().is_terminal(v); });
    if (outside.empty()) return {};
    tree_.span(held.graph(), solution.items, budget);
    if (!voronoi_.assign(held.graph(), tree_, radius_for(outside, budget), budget)) return {};

    kernels::Flags is_taken =
        kernels::flags_of(budget.team(), graph_.vertex_count(), solution.items);
    const std::vector<Edge> forest = edges_to(outside, is_taken);
    budget.spend(forest.size());
    // The paths suit weighted vertices, and a spanning tree lets terminals share their edges.
    Solution best = best_subtree(graph_, forest, budget);
    best.improve_to(evaluate(graph_, kernels::flagged(budget.team(), is_taken), budget));
    return best;
  }

 private:
  // A longer path cannot pay. A team's diagram takes a round for each step, so it stays nearer.
  [[nodiscard]] Weight radius_for(std::span<const Vertex> outside, WorkBudget& budget) const {
    const auto prize_at = [&](std::size_t index) { return graph_.prizes[outside[index]]; };
    if (budget.tasks_for(graph_.size()) == 1)
      return kernels::reduce(budget.team(), outside.size(), Weight{0}, prize_at);
    return 2 *
           kernels::reduce(budget.team(), outside.size(), Weight{0}, prize_at, std::ranges::max);
  }

  // The edges of the tree, and of the paths from it.
  [[nodiscard]] std::vector<Edge> edges_to(std::span<const Vertex> ends,
                                           kernels::Flags& is_taken) const {
    std::vector<Edge> edges;
    for (steiner::Node node = 1; node < tree_.size(); ++node)
      edges.push_back({tree_[node].vertex, tree_[tree_[node].parent].vertex, tree_[node].edge});
    for (Vertex v : ends) {
      while (voronoi_[v].parent != kNoVertex && std::exchange(is_taken[v], 1) == 0) {
        const Vertex parent = voronoi_[v].parent;
        const ArcIndex arc = kernels::arc_between(graph_.rows, v, parent);
        edges.push_back({std::exchange(v, parent), parent, graph_.rows.edge_weights[arc]});
      }
    }
    return edges;
  }

  const PrizeView& graph_;
  steiner::SpannedTree tree_;
  steiner::VoronoiDiagram voronoi_;
};

}  // namespace

Solution descend(const PrizeView& graph, Solution start, WorkBudget& budget, int most_rounds) {
  // The terminals may change after every few passes.
  constexpr int kPassesInRound = 3;
  if (!start.exists()) return start;
  Solution best = std::move(start);
  steiner::LocalSearch local(graph.vertex_count());
  Extension extension(graph);
  for (int round = 0; round < most_rounds && !budget.exhausted(); ++round) {
    const bool has_grown = best.improve_to(extension.of(best, budget));
    const SteinerProblem held = SteinerProblem::of_those_in(graph, best.items, budget);
    const Solution rerouted = local.descend(held.graph(), best.items, budget, kPassesInRound);
    const bool has_moved =
        rerouted.items != best.items && best.improve_to(evaluate(graph, rerouted.items, budget));
    if (!has_grown && !has_moved) break;
  }
  return best;
}

Solution join(const PrizeView& graph, std::span<const Vertex> known, std::span<const Vertex> more,
              WorkBudget& budget) {
  const SteinerProblem wanted = SteinerProblem::of_those_in(graph, united(known, more), budget);
  std::vector<Vertex> joined = steiner::shortest_path_heuristic(wanted.graph(), known, budget);
  kernels::sort(budget.team(), std::span(joined));
  return evaluate(graph, joined, budget);
}

}  // namespace orbweave::prize
