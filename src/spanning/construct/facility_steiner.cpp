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

// The graph that the Steiner routine gets.
Graph graph_for(const Problem& problem, std::span<const Vertex> facilities) {
  std::vector<Weight> weights(problem.weights.begin(), problem.weights.end());
  for (const Vertex v : facilities) weights[v] = 0;
  if (problem.graph() != nullptr) return problem.graph()->with_vertex_weights(std::move(weights));

  std::vector<Edge> edges =
      graph::edges_to_nearest(problem.team, *problem.plane(), kNearestPoints, problem.monitor);
  const std::vector<Edge> backbone = tree_through(problem, facilities);
  edges.insert(edges.end(), backbone.begin(), backbone.end());
  return Graph::from_edges(problem.vertex_count(), edges, weights, 1);
}

}  // namespace

Construction facility_steiner(const Problem& problem) {
  const Facilities facilities = greedy_facilities(problem);
  const Graph graph = graph_for(problem, facilities.open);
  const steiner::Problem connection{.graph = graph,
                                    .terminals = facilities.open,
                                    .epsilon = problem.options.epsilon,
                                    .team = problem.team,
                                    .monitor = problem.monitor,
                                    .memory_limit = problem.options.memory_limit};
  auto [tree, bound, factor, stop] =
      steiner::choose_algorithm(problem.options.steiner_algorithm, connection).run(connection);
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
