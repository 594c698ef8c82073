#include "prize/search/prize_model.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "prize/pruning.hpp"
#include "prize/search/descent.hpp"
#include "prize/search/subgraph_search.hpp"
#include "prize/steiner_problem.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/region_sweep.hpp"
#include "steiner/search/swap_annealing.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::prize {
namespace {

class PrizeSweep final : public search::Sweep {
 public:
  PrizeSweep(const PrizeView& graph, Tolerance tolerance, const Solution& solution,
             const search::Regions& regions, WorkBudget& budget)
      : graph_(graph),
        solution_(solution),
        held_(SteinerProblem::of_those_in(graph, solution.items, budget)),
        sweep_(held_.graph(), tolerance, solution, regions, budget) {}

  void improve(std::size_t region, WorkBudget& budget) override { sweep_.improve(region, budget); }

  [[nodiscard]] Solution merge(WorkBudget& budget) override {
    Solution merged = solution_;
    merged.improve_to(evaluate(graph_, sweep_.merge(budget).items, budget));
    return descend(graph_, std::move(merged), budget, /*most_rounds=*/1);
  }

 private:
  PrizeView graph_;
  const Solution& solution_;
  SteinerProblem held_;
  steiner::RegionSweep sweep_;
};

// The required terminals, and about a share of the others, in which large prizes are likelier.
std::vector<Vertex> draw_terminals(const PrizeView& graph, double share, WorkBudget& budget) {
  kernels::Random& random = budget.random();
  std::vector<Vertex> drawn;
  for (const Vertex v : graph.terminals) {
    const Vertex rival = graph.terminals[random.below(graph.terminals.size())];
    const double odds = graph.prizes[v] >= graph.prizes[rival] ? 1.5 * share : 0.5 * share;
    if (graph.is_required(v) || random.fraction() < odds) drawn.push_back(v);
  }
  budget.spend(2 * graph.terminals.size());
  return drawn;
}

// Joins `known` to some terminals, and descends: first under perturbed weights and prizes.
Solution descend_through_noise(const PrizeView& graph, std::span<const Vertex> known,
                               std::span<const Vertex> more, double spread, WorkBudget& budget) {
  const steiner::PerturbedWeights weights({graph.rows, {}, {}}, spread, budget);
  std::vector<Weight> prizes(graph.prizes.begin(), graph.prizes.end());
  for (const Vertex v : graph.terminals)
    prizes[v] *= (1 + 2 * spread * budget.random().fraction()) / (1 + spread);
  const PrizeView noisy{weights.graph().rows, prizes, graph.terminals};
  const Solution rough = descend(noisy, join(noisy, known, more, budget), budget, 1);
  return descend(graph, evaluate(graph, rough.items, budget), budget);
}

// Anneals a tree, if that pays. Some work is kept for the local search, which can move long paths.
Solution with_swaps(const PrizeView& graph, Solution tree, WorkBudget& budget) {
  if (!tree.exists() || tree.items.size() == 1) return tree;
  const SteinerProblem held = SteinerProblem::of_those_in(graph, tree.items, budget);
  if (!steiner::swaps_pay(held.graph(), budget)) return tree;
  const SteinerProblem all(
      graph, terminals_where(graph, budget.team(), [&](Vertex v) { return graph.degree(v) > 0; }),
      budget);
  const Weight price =
      steiner::price_of_vertex(held.graph(), steiner::evaluate(held.graph(), tree.items, budget));
  if (price <= 0) return tree;
  WorkBudget part(budget.context(), kernels::Random(budget.random().next()),
                  budget.left() - budget.left() / 8);
  const std::vector<Vertex> annealed =
      steiner::anneal_swaps(all.graph(), graph.prizes, tree.items, price, part);
  budget.spend(part.spent());
  Solution found = descend(graph, evaluate(graph, annealed, budget), budget);
  return found.cost <= tree.cost ? found : tree;
}

}  // namespace

search::Plan prize_plan(const PrizeView& graph, const Solution& tree, WorkBudget& budget) {
  return steiner::tree_plan(SteinerProblem::of_those_in(graph, tree.items, budget).graph(), budget);
}

std::unique_ptr<search::Sweep> PrizeModel::start_sweep(const Solution& solution,
                                                       const search::Regions& regions,
                                                       WorkBudget& budget) const {
  return std::make_unique<PrizeSweep>(graph_, tolerance_, solution, regions, budget);
}

Solution PrizeModel::restart(const Solution& feasible, WorkBudget& budget) const {
  const std::vector<Vertex> drawn = draw_terminals(graph_, 2 * budget.random().fraction(), budget);
  const SteinerProblem held = SteinerProblem::of_those_in(graph_, feasible.items, budget);
  const Vertex first = held.graph().any_terminal(budget);
  const double spread = 2 * budget.random().fraction();
  return with_swaps(graph_, descend_through_noise(graph_, {&first, 1}, drawn, spread, budget),
                    budget);
}

Solution PrizeModel::refine(const Solution& start, WorkBudget& budget) const {
  Solution best = with_swaps(graph_, descend(graph_, start, budget), budget);
  while (!budget.exhausted()) {
    const std::vector<Vertex> drawn = draw_terminals(graph_, budget.random().fraction(), budget);
    const double spread = budget.random().fraction();
    Solution other = descend_through_noise(graph_, best.items, drawn, spread, budget);
    if (other.cost <= best.cost) std::swap(other, best);
    best.improve_to(search_among(graph_, united(best.items, other.items), best.items, budget));
  }
  return best;
}

Solution PrizeModel::combine(const Solution& first, const Solution& second,
                             WorkBudget& budget) const {
  constexpr Steps kStepsPerVertex = 2000;
  const std::vector<Vertex> both = united(first.items, second.items);
  const Steps steps = std::min(budget.left() / 2, kStepsPerVertex * both.size());
  Solution better = first;
  better.improve_to(solve_among(graph_, both, first.cost, steps, tolerance_, budget));
  return with_swaps(graph_, descend(graph_, std::move(better), budget), budget);
}

search::BoundResult PrizeModel::improve_bound(const Solution& best, WorkBudget& budget) {
  return prover_ != nullptr ? prover_->advance(best.cost, budget)
                            : search::BoundResult{.is_final = true};
}

bool PrizeModel::is_feasible(const Solution& solution) const {
  const kernels::Flags flags =
      kernels::flags_of(kernels::kOneThread, graph_.vertex_count(), solution.items);
  return !solution.items.empty() &&
         steiner::joins_terminals({graph_.rows, solution.items, flags}, solution.items) &&
         prizes_left_out(graph_, solution.items, kernels::kOneThread) < kRequired;
}

}  // namespace orbweave::prize
