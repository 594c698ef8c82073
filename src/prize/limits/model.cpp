#include "prize/limits/model.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "graph/owned_csr.hpp"
#include "kernels/disjoint_sets.hpp"
#include "prize/limits/construct.hpp"
#include "prize/limits/extended_forest.hpp"
#include "prize/limits/knapsack.hpp"
#include "prize/limits/relaxation.hpp"
#include "prize/pruning.hpp"
#include "prize/search/descent.hpp"
#include "prize/search/prize_model.hpp"
#include "solve/vertices.hpp"
#include "steiner/search/perturbed_weights.hpp"

namespace orbweave::prize {
namespace {

// Uniform from 1 - noise to 1 + noise.
double noisy_factor(double noise, WorkBudget& budget) {
  return 1 + noise * (2 * budget.random().fraction() - 1);
}

std::vector<Weight> noisy_prizes(const PrizeView& graph, double noise, WorkBudget& budget) {
  std::vector prizes(graph.prizes.begin(), graph.prizes.end());
  for (const Vertex v : graph.terminals) prizes[v] *= noisy_factor(noise, budget);
  return prizes;
}

// A few times the forest, and more while much of the budget is unspent.
Forest extended(const LimitedProblem& problem, std::vector<Vertex> vertices, WorkBudget& budget) {
  Forest forest = problem.spanning_forest(std::move(vertices), budget);
  double factor = 2 + 8 * budget.random().fraction();
  if (const Weight spent = problem.weight_of(forest); problem.allowance > spent)
    factor *= *problem.allowance / std::max(spent, *problem.allowance / 4);
  const Extent extent = Extent::around(problem.graph, forest, factor);
  return ExtendedForest(problem.graph, std::move(forest), problem.reach(), extent, budget).forest();
}

// Besides the noise on each prize, a ball of the forest may lose its prizes, so that what it took
// of the limits moves elsewhere.
std::vector<Vertex> choose_anew(LimitedProblem problem, const Forest& forest, Vertex held,
                                double noise, WorkBudget& budget) {
  std::vector<Weight> prizes = noisy_prizes(problem.graph, noise, budget);
  const auto share = [&](double most) { return most * budget.random().fraction(); };
  if (share(1) < 2 * noise) {
    const auto size = static_cast<std::size_t>(share(noise) * static_cast<double>(prizes.size()));
    const ExtendedForest ball(problem.graph, {{held}}, kRequired, {size}, budget);
    for (const Vertex v : ball.forest().vertices) prizes[v] *= 0x1p-10;
  }
  problem.graph.prizes = prizes;
  if (problem.allowance) *problem.allowance *= 1 + share(noise / 2);
  return prune_to_limits(problem, forest, budget).vertices;
}

// A vertex of each tree, which is a terminal if it has one.
std::vector<Vertex> anchors_of(const PrizeView& graph, const Forest& forest, WorkBudget& budget) {
  const auto size = static_cast<Vertex>(forest.vertices.size());
  kernels::DisjointSets trees(size + 1);
  for (const Edge& edge : forest.edges) trees.unite(edge.u, edge.v);
  std::vector<Vertex> anchors;
  const std::size_t first = budget.random().below(size);
  for (const bool takes_any : {false, true}) {
    for (Vertex turn = 0; turn < size; ++turn) {
      const auto position = static_cast<Vertex>((first + turn) % size);
      const Vertex v = forest.vertices[position];
      if ((takes_any || graph.is_terminal(v)) && trees.unite(position, size)) anchors.push_back(v);
    }
  }
  std::ranges::sort(anchors);
  return anchors;
}

// The root comes last.
graph::OwnedCsr with_root(const PrizeView& graph, std::span<const Vertex> anchors) {
  graph::OwnedCsr rows;
  auto anchor = anchors.begin();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    graph.for_each_arc(v, [&](Vertex u, Weight edge) { rows.add_arc(u, edge); });
    if (anchor != anchors.end() && *anchor == v) {
      rows.add_arc(graph.vertex_count(), 0);
      ++anchor;
    }
    rows.end_row(graph.weight(v));
  }
  for (const Vertex v : anchors) rows.add_arc(v, 0);
  rows.end_row(0);
  return rows;
}

// Under a budget, the terminals that the forest holds must stay. Near the multiplier that meets the
// budget they barely pay their way, and the local search would drop them all.
std::vector<Vertex> shortened(const LimitedProblem& problem, std::vector<Vertex> vertices,
                              double spending, double noise, Steps thorough_steps,
                              WorkBudget& budget) {
  if (vertices.empty()) return vertices;
  const PrizeView& graph = problem.graph;
  const Vertex root = graph.vertex_count();
  std::ranges::sort(vertices);
  const graph::OwnedCsr rows =
      with_root(graph, anchors_of(graph, problem.forest_of(vertices, budget), budget));
  std::vector<Weight> worths(root + 1);
  for (const Vertex v : graph.terminals)
    worths[v] =
        graph.is_required(v) ? kRequired : std::min(graph.prizes[v] / spending, problem.reach());
  std::vector<Vertex> staying{root};
  if (problem.allowance)
    std::ranges::copy_if(vertices, std::back_inserter(staying),
                         [&](Vertex v) { return graph.is_terminal(v); });
  const NettedGraph netted(budget.team(), rows.view(), worths, staying);
  const PrizeView rooted = netted.view();
  budget.spend(rooted.size());

  vertices.push_back(root);
  if (noise > 0) {
    const steiner::PerturbedWeights weights({rooted.rows, {}, {}}, 2 * noise, budget);
    const PrizeView noisy{weights.graph().rows, rooted.prizes, rooted.terminals};
    vertices = descend(noisy, evaluate(noisy, vertices, budget), budget, /*most_rounds=*/1).items;
  }
  constexpr int kRounds = 3;
  Solution tree = descend(rooted, evaluate(rooted, vertices, budget), budget, kRounds);
  if (thorough_steps > 0 && tree.cost > 0) {
    const PrizeModel one_tree(rooted, {/*integral=*/false, rooted.size()}, nullptr);
    budget.within(thorough_steps, [&] { tree = one_tree.refine(tree, budget); });
  }
  std::erase(tree.items, root);
  return std::move(tree.items);
}

}  // namespace

Solution rerouted(const LimitedProblem& problem, const Solution& solution, WorkBudget& budget) {
  // Where spending is infinitely dear, no other terminal is worth anything.
  return problem.solution_of(
      shortened(problem, solution.items, kRequired, /*noise=*/0, /*thorough_steps=*/0, budget),
      budget);
}

LimitedModel::LimitedModel(const LimitedProblem& problem, double spending, LimitedProof* proof)
    : problem_(problem),
      spending_(spending),
      may_sprout_(problem.allowance &&
                  std::ranges::none_of(problem.graph.terminals,
                                       [&](Vertex v) { return problem.graph.is_required(v); })),
      proof_(proof) {}

Solution LimitedModel::descent(std::vector<Vertex> vertices, WorkBudget& budget) const {
  return step(std::move(vertices), /*noise=*/0, /*thorough_steps=*/0, budget);
}

// Where there may be several trees, a few far terminals get the chance to begin one.
Solution LimitedModel::step(std::vector<Vertex> vertices, double noise, Steps thorough_steps,
                            WorkBudget& budget) const {
  if (vertices.empty()) return {};
  const Vertex held = vertices[budget.random().below(vertices.size())];
  for (int seeds = noise > 0 && problem_.trees > 1 ? 3 : 0; seeds > 0; --seeds)
    vertices.push_back(any_terminal(budget));
  vertices = solve::without_repeats(vertices);
  Forest forest = extended(problem_, std::move(vertices), budget);
  const Subproblem window(problem_, solve::without_repeats(forest.vertices), {}, budget);
  const LimitedProblem& local = window.problem();
  forest.vertices = window.part().numbers_of(forest.vertices);

  const bool perturbs_edges = budget.random().below(2) == 0;
  vertices = choose_anew(local, forest, window.part().number_of(held), noise, budget);
  vertices = shortened(local, std::move(vertices), spending_, perturbs_edges ? noise : 0,
                       thorough_steps, budget);
  forest = extended(local, std::move(vertices), budget);
  vertices = window.lift(prune_to_limits(local, forest, budget).vertices);
  return filled_up(problem_, problem_.solution_of(std::move(vertices), budget), budget);
}

// Of two, the one with the larger prize.
Vertex LimitedModel::any_terminal(WorkBudget& budget) const {
  const PrizeView& graph = problem_.graph;
  const Vertex one = graph.terminals[budget.random().below(graph.terminals.size())];
  const Vertex other = graph.terminals[budget.random().below(graph.terminals.size())];
  return graph.prizes[one] < graph.prizes[other] ? other : one;
}

// A small budget is often best spent in a place that no multiplier singles out.
Solution LimitedModel::sprout(WorkBudget& budget) const {
  Solution grown = descent({any_terminal(budget)}, budget);
  while (!budget.exhausted()) {
    if (!grown.improve_to(descent(grown.items, budget))) break;
  }
  return grown;
}

// Without a budget, the search of one tree has the very objective, and gets most of the work.
Solution LimitedModel::refine(const Solution& start, WorkBudget& budget) const {
  Solution best = start;
  const auto consider = [&](Solution next) {
    if (next.cost <= best.cost) best = std::move(next);
  };
  consider(step(best.items, /*noise=*/0, problem_.allowance ? 0 : budget.left() / 5 * 3, budget));
  while (!budget.exhausted()) {
    // Noise is small more often than not.
    const double noise = 0.9 * budget.random().fraction() * budget.random().fraction();
    consider(may_sprout_ && budget.random().below(8) == 0
                 ? sprout(budget)
                 : step(best.items, noise, /*thorough_steps=*/0, budget));
  }
  return best;
}

Solution LimitedModel::regrow(WorkBudget& budget) const {
  const double noise = 0.7 * budget.random().fraction();
  const double spending = problem_.allowance ? 1.5 * spending_ * noisy_factor(0.4, budget) : 1;
  const std::vector<Weight> prizes = noisy_prizes(problem_.graph, noise, budget);
  const Forest forest =
      Relaxation(problem_.with_prizes(prizes), spending, budget).grow(budget).forest;
  return descent(prune_to_limits(problem_, forest, budget).vertices, budget);
}

Solution LimitedModel::restart(const Solution& feasible, WorkBudget& budget) const {
  const Solution first =
      may_sprout_ && budget.random().below(4) == 0 ? sprout(budget) : regrow(budget);
  return refine(first.exists() ? first : feasible, budget);
}

Solution LimitedModel::combine(const Solution& first, const Solution& second,
                               WorkBudget& budget) const {
  const Solution child = descent(united(first.items, second.items), budget);
  return refine(child.exists() ? child : first, budget);
}

search::BoundResult LimitedModel::improve_bound(const Solution& best, WorkBudget& budget) {
  return proof_ != nullptr ? proof_->advance(best.cost, budget)
                           : search::BoundResult{.is_final = true};
}

bool LimitedModel::is_feasible(const Solution& solution) const {
  const Options options;
  const runtime::RootContext context(options);
  WorkBudget budget(context, kernels::Random(0));
  return problem_.solution_of(solution.items, budget).cost == solution.cost;
}

}  // namespace orbweave::prize
