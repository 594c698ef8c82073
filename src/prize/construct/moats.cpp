#include "prize/construct/moats.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

#include "bound/moat_growth.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::prize {
namespace {

// Some answer costs no more than this, if there is any.
Weight cost_of_some_answer(const PrizeView& graph, std::size_t trees) {
  Weight cost = 0;
  std::size_t required = 0;
  for (const Vertex v : graph.terminals) {
    if (graph.is_required(v)) {
      ++required;
    } else {
      cost += graph.prizes[v];
    }
  }
  if (required <= trees) return cost;
  for (const auto weights : {graph.rows.edge_weights, graph.rows.vertex_weights})
    cost = std::accumulate(weights.begin(), weights.end(), cost);
  return cost;
}

Weight least_positive_number(const PrizeView& graph) {
  Weight least = kRequired;
  for (const auto numbers : {graph.rows.edge_weights, graph.rows.vertex_weights, graph.prizes}) {
    for (const Weight number : numbers) least = number > 0 ? std::min(least, number) : least;
  }
  return least;
}

// Each edge is looked up in the shorter of its two rows, which for a forest takes O(m) in all.
void weigh_forest(const PrizeView& graph, std::span<Edge> forest, const kernels::Team& team) {
  kernels::for_indices(team, forest.size(), [&](std::size_t index) {
    Edge& edge = forest[index];
    if (graph.degree(edge.u) < graph.degree(edge.v)) std::swap(edge.u, edge.v);
    edge.weight = kRequired;
    graph.for_each_arc(edge.v, [&](Vertex u, Weight weight) {
      if (u == edge.u) edge.weight = std::min(edge.weight, weight);
    });
  });
}

}  // namespace

Moats grow_moats(const PrizeView& graph, WorkBudget& budget, std::size_t trees) {
  if (graph.terminals.size() <= trees) return {};
  constexpr Weight kLeast = std::numeric_limits<Weight>::min();
  constexpr Weight kMost = std::numeric_limits<Weight>::max();
  bound::MoatProblem problem{
      .rows = graph.rows,
      .terminals = graph.terminals,
      .prizes = graph.prizes,
      .spared = trees,
      .ceiling = std::clamp(2 * cost_of_some_answer(graph, trees), kLeast, kMost)};
  bound::Moats moats = bound::grow_moats(problem, runtime::kNoLimit, budget);

  // The ceiling sets the unit of the sums. Where a few huge numbers have made it so coarse that the
  // weights which matter were rounded away, the moats grow again under a lower one.
  constexpr Weight kCoarse = 0x1p-24;
  while (moats.is_complete && moats.bound < kCoarse * problem.ceiling &&
         least_positive_number(graph) < kCoarse * problem.ceiling) {
    problem.ceiling *= 16 * kCoarse;
    bound::Moats finer = bound::grow_moats(problem, runtime::kNoLimit, budget);
    if (!finer.is_complete) break;
    moats = std::move(finer);
  }
  weigh_forest(graph, moats.edges, budget.team());
  budget.spend(4 * moats.edges.size());
  return {std::move(moats.edges), moats.bound};
}

}  // namespace orbweave::prize
