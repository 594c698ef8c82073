#include "spanning/bound/relaxations.hpp"

#include <algorithm>

#include "domination/bound/packing.hpp"
#include "kernels/parallel.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {

Weight cheapest_edges_bound(const Problem& problem) {
  const GraphView& graph = *problem.graph();
  const auto cheapest_at = [&](std::size_t v) {
    return std::ranges::min(graph.edge_weights(static_cast<Vertex>(v)));
  };
  return problem.tolerance().safe_bound(
      kernels::reduce(problem.context.team, graph.vertex_count() - 1, Weight{0}, cheapest_at));
}

Weight tree_and_backbone_bound(const Problem& problem, Weight known) {
  const Weight edges = weight_of(problem, minimum_tree(problem));
  const auto [forced, rest] = domination::packing_terms(
      {.graph = *problem.graph(), .weights = problem.weights, .context = problem.context},
      known - edges);
  // Sums of integers are exact. A margin on them would keep a large tree from being proven optimal.
  return edges + forced + problem.tolerance().safe_bound(rest);
}

}  // namespace orbweave::spanning
