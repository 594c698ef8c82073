#include "spanning/construct/facility_steiner.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "graph/near_edges.hpp"
#include "kernels/harmonic.hpp"
#include "spanning/construct/greedy_facilities.hpp"
#include "spanning/trees.hpp"
#include "steiner/algorithms.hpp"

namespace orbweave::spanning {
namespace {

constexpr std::size_t kNearestPoints = 12;

// The edges that the Steiner routine gets among points.
graph::OwnedCsr edges_among_points(const Problem& problem, std::span<const Vertex> facilities) {
  kernels::PageVector<Edge> edges =
      graph::edges_to_nearest(*problem.plane(), kNearestPoints, problem.context);
  const std::vector<Edge> backbone = tree_through(problem, facilities);
  edges.insert(edges.end(), backbone.begin(), backbone.end());
  return graph::build_rows(problem.context.team, problem.vertex_count(), edges);
}

}  // namespace

Construction facility_steiner(const Problem& problem) {
  const Facilities facilities = greedy_facilities(problem);
  std::vector<Weight> weights(problem.weights.begin(), problem.weights.end());
  for (const Vertex v : facilities.open) weights[v] = 0;
  graph::OwnedCsr near;
  if (problem.graph() == nullptr) near = edges_among_points(problem, facilities.open);
  const GraphView graph = problem.graph() != nullptr ? problem.graph()->with_vertex_weights(weights)
                                                     : GraphView(near.view(weights));

  const steiner::Problem connection{graph, facilities.open, problem.context};
  auto [tree, bound, factor, stop] =
      steiner::construct(problem.steiner_algorithm, connection).built;
  attach_leaves(problem, tree.vertices, facilities.open, tree.edges);

  if (graph.edge_count() < std::size_t{graph.vertex_count()} * (graph.vertex_count() - 1) / 2 &&
      problem.plane() != nullptr) {
    bound = 0;
    factor = factor && problem.plane()->rule() == Distance::kExact ? std::optional(2 * *factor)
                                                                   : std::nullopt;
  }
  if (factor) *factor += kernels::harmonic(problem.largest_degree() + std::size_t{1});
  return {std::move(tree.edges), std::max(bound, facilities.bound), factor, stop};
}

}  // namespace orbweave::spanning
