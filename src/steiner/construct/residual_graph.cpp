#include "steiner/construct/residual_graph.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::steiner {

ResidualGraph::ResidualGraph(const Problem& problem)
    : problem_(problem), residual_(problem.graph.csr()) {
  bought_.reserve(problem.terminals.size());
  if (problem.demands == nullptr) return;
  residual_weights_ = kernels::Buffer<Weight>(residual_.edge_weights.size());
  kernels::for_indices(problem.context.team, residual_weights_.size(), [&](std::size_t arc) {
    residual_weights_[arc] = residual_.edge_weights[arc];
  });
  residual_.edge_weights = residual_weights_.span();
}

void ResidualGraph::buy(Vertex u, Vertex v) {
  bought_.emplace_back(u, v);
  if (problem_.demands == nullptr) return;
  residual_weights_[arc(u, v)] = 0;
  residual_weights_[arc(v, u)] = 0;
}

ArcIndex ResidualGraph::arc(Vertex tail, Vertex head) const {
  const std::span<const Vertex> row = problem_.graph.neighbours(tail);
  const auto position = std::lower_bound(row.begin(), row.end(), head) - row.begin();
  return residual_.offsets[tail] + static_cast<ArcIndex>(position);
}

std::vector<Edge> ResidualGraph::edges(std::span<const Vertex> vertices,
                                       const std::function<Vertex(Vertex)>& parent) const {
  const auto emit = [&](std::size_t index, std::vector<Edge>& out) {
    const auto [u, v] =
        index < bought_.size()
            ? bought_[index]
            : std::pair(vertices[index - bought_.size()], parent(vertices[index - bought_.size()]));
    if (v != kNoVertex) out.push_back(edge_between(problem_.graph, u, v));
  };
  return kernels::collect<Edge>(problem_.context.team, bought_.size() + vertices.size(), emit);
}

Subgraph forest_of(const Problem& problem, std::span<const Edge> edges) {
  const Vertex vertex_count = problem.graph.vertex_count();
  Subgraph forest;
  forest.edges = kernels::minimum_spanning_forest(problem.context.team, vertex_count, edges);
  std::vector<bool> used(vertex_count);
  for (const Vertex terminal : problem.terminals) used[terminal] = true;
  for (const Edge& edge : forest.edges) used[edge.u] = used[edge.v] = true;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (used[v]) forest.vertices.push_back(v);
  }
  return forest;
}

}  // namespace orbweave::steiner
