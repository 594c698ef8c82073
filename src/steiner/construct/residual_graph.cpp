#include "steiner/construct/residual_graph.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::steiner {

ResidualGraph::ResidualGraph(const Problem& problem)
    : problem_(problem), residual_(problem.graph.csr()) {
  bought_.reserve(problem.terminals.size());
}

const Csr& ResidualGraph::update() {
  if (problem_.demands == nullptr) return residual_;
  const kernels::Team& team = problem_.context.team;
  if (residual_weights_.size() == 0) {
    residual_weights_ = kernels::Buffer<Weight>(residual_.edge_weights.size());
    kernels::for_indices(team, residual_weights_.size(), [&](std::size_t arc) {
      residual_weights_[arc] = residual_.edge_weights[arc];
    });
    residual_.edge_weights = residual_weights_.span();
  }
  const std::span<const Purchase> fresh = std::span(bought_).subspan(freed_);
  kernels::for_blocks<kernels::kShortBlockSize>(
      team, fresh.size(), [&](std::size_t begin, std::size_t end) {
        for (const auto [u, v] : fresh.subspan(begin, end - begin)) {  // An edge may stand twice.
          kernels::store_relaxed(residual_weights_[arc(u, v)], 0);
          kernels::store_relaxed(residual_weights_[arc(v, u)], 0);
        }
      });
  freed_ = bought_.size();
  return residual_;
}

std::span<ResidualGraph::Purchase> ResidualGraph::make_room(std::size_t count) {
  bought_.resize(bought_.size() + count);
  return std::span(bought_).last(count);
}

ArcIndex ResidualGraph::arc(Vertex tail, Vertex head) const {
  const std::span<const Vertex> row = problem_.graph.neighbours(tail);
  const auto position = std::lower_bound(row.begin(), row.end(), head) - row.begin();
  return residual_.offsets[tail] + static_cast<ArcIndex>(position);
}

std::vector<Edge> ResidualGraph::edges(std::span<const Purchase> more) const {
  const kernels::Team& team = problem_.context.team;
  const Csr& csr = problem_.graph.csr();
  std::vector<Edge> edges = kernels::cleared_vector<Edge>(team, bought_.size() + more.size());
  kernels::for_blocks<kernels::kShortBlockSize>(
      team, edges.size(), [&](std::size_t begin, std::size_t end) {
        const std::span<Edge> piece = std::span(edges).subspan(begin, end - begin);
        for (std::size_t index = begin; index < end; ++index) {
          const auto [u, v] =
              index < bought_.size() ? bought_[index] : more[index - bought_.size()];
          edges[index] = {std::min(u, v), std::max(u, v), 0};
          kernels::prefetch(&csr.offsets[edges[index].v]);
        }
        // Hubs tend to come first, so the higher end has the shorter row.
        kernels::for_each_prefetched(
            piece,
            [&](const Edge& edge) {
              kernels::prefetch(&csr.heads[csr.offsets[edge.v]]);
              kernels::prefetch(&csr.edge_weights[csr.offsets[edge.v]]);
            },
            [&](Edge& edge) { edge.weight = csr.edge_weights[arc(edge.v, edge.u)]; });
      });
  return edges;
}

Subgraph forest_of(const Problem& problem, std::span<const Edge> edges) {
  const kernels::Team& team = problem.context.team;
  // It is spanned under new numbers, so that no pass of Boruvka's algorithm is over the whole
  // graph.
  kernels::PageVector<Vertex> position =
      kernels::filled(team, problem.graph.vertex_count(), kNoVertex);
  for (const Vertex terminal : problem.terminals) position[terminal] = 0;
  kernels::for_indices(team, edges.size(), [&](std::size_t index) {
    kernels::store_relaxed(position[edges[index].u], 0);
    kernels::store_relaxed(position[edges[index].v], 0);
  });
  Subgraph forest;
  forest.vertices = kernels::indices_where<Vertex>(team, position.size(),
                                                   [&](Vertex v) { return position[v] == 0; });
  kernels::for_indices(team, forest.vertices.size(), [&](std::size_t index) {
    position[forest.vertices[index]] = static_cast<Vertex>(index);
  });
  const auto renamed = [](const Edge& edge, std::span<const Vertex> names) {
    return Edge{names[edge.u], names[edge.v], edge.weight};
  };
  forest.edges = kernels::minimum_spanning_forest(
      team, static_cast<Vertex>(forest.vertices.size()),
      kernels::tabulate<Edge>(team, edges.size(),
                              [&](std::size_t index) { return renamed(edges[index], position); }));
  kernels::for_indices(team, forest.edges.size(), [&](std::size_t index) {
    forest.edges[index] = renamed(forest.edges[index], forest.vertices);
  });
  return forest;
}

}  // namespace orbweave::steiner
