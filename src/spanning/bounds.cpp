#include "spanning/bounds.hpp"

#include <algorithm>

#include "domination/bounds.hpp"
#include "kernels/parallel.hpp"
#include "solve/claims.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {

Weight firm_bound(const Problem& problem, Weight bound) {
  return solve::firm_bound(bound, problem.most_terms(), problem.whole);
}

Weight cheapest_edges_bound(const Problem& problem) {
  const Graph& graph = *problem.graph();
  const auto cheapest_at = [&](std::size_t v) {
    return std::ranges::min(graph.edge_weights(static_cast<Vertex>(v)));
  };
  return firm_bound(
      problem, kernels::reduce(problem.team, graph.vertex_count() - 1, Weight{0}, cheapest_at));
}

Weight tree_and_backbone_bound(const Problem& problem) {
  const Weight edges = weight_of(problem, minimum_tree(problem));
  if (problem.graph() == nullptr)
    return firm_bound(problem, edges + std::ranges::min(problem.weights));
  const auto [forced, rest] = domination::packing_terms({.graph = *problem.graph(),
                                                         .weights = problem.weights,
                                                         .team = problem.team,
                                                         .monitor = problem.monitor});
  // Whole sums are exact. A margin on them too would keep a large tree from being proven optimal.
  if (problem.whole) return edges + forced + firm_bound(problem, rest);
  return firm_bound(problem, edges + forced + rest);
}

}  // namespace orbweave::spanning
