// Connected components by concurrent union-find on a sample of the edges. The first and the last
// arc of each row put most of a large component into one set, and the rows of that set need not be
// read: an edge that leaves it is seen from its other end.
// Source: Sutton, Ben-Nun and Barak, "Optimizing parallel graph connectivity computation via
// subgraph sampling" (Afforest), 2018.
#include "graph/components.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "kernels/link_components.hpp"
#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"
#include "kernels/shared_sets.hpp"

namespace orbweave {
namespace graph {
namespace {

using kernels::SharedSets;

// Hangs each vertex on its first neighbour, if that is lower, and returns the number of roots.
// That makes a forest with no union at all, and just one tree if the graph is numbered in the order
// in which it grew or was searched.
Vertex hang_on_first_neighbours(const kernels::Team& team, const Graph& graph,
                                std::span<Vertex> parents) {
  return kernels::reduce(team, parents.size(), Vertex{0}, [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    const std::span<const Vertex> row = graph.neighbours(v);
    parents[v] = row.empty() ? v : std::min(v, row.front());
    return Vertex{parents[v] == v};
  });
}

void join_neighbours(const kernels::Team& team, const Csr& graph, SharedSets& sets) {
  const std::size_t vertex_count = graph.offsets.size() - 1;
  kernels::for_indices(team, vertex_count, [&](std::size_t v) {
    const ArcIndex end = graph.offsets[v + 1];
    if (end > graph.offsets[v]) sets.unite(static_cast<Vertex>(v), graph.heads[end - 1]);
  });
  const Vertex skipped = kernels::sample_largest_set(sets, vertex_count);
  kernels::for_rows(team, graph.offsets, [&](Vertex v) {
    if (sets.find(v) == sets.find(skipped)) return;
    for (ArcIndex arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc)
      sets.unite(v, graph.heads[arc]);
  });
}

}  // namespace

ComponentMap::ComponentMap(const kernels::Team& team, const Graph& graph)
    : vertex_count_(graph.vertex_count()), count_(std::min<Vertex>(vertex_count_, 1)) {
  kernels::PageVector<Vertex> parents(vertex_count_);
  if (hang_on_first_neighbours(team, graph, parents) <= 1) return;

  SharedSets sets(std::move(parents));
  join_neighbours(team, graph.csr(), sets);
  const auto lowest = kernels::indices_where<Vertex, kernels::PageVector<Vertex>>(
      team, vertex_count_, [&](Vertex v) { return sets.find(v) == v; });
  count_ = static_cast<Vertex>(lowest.size());
  if (count_ == 1) return;

  labels_ = kernels::Buffer<Vertex>(vertex_count_);
  kernels::for_indices(team, count_, [&](std::size_t component) {
    labels_[lowest[component]] = static_cast<Vertex>(component);
  });
  kernels::for_indices(team, vertex_count_, [&](std::size_t v) {
    if (const Vertex root = sets.find(static_cast<Vertex>(v)); root != v)
      labels_[v] = labels_[root];
  });
}

std::vector<Vertex> ComponentMap::sizes() const {
  std::vector<Vertex> sizes(count_);
  for (Vertex v = 0; v < vertex_count_; ++v) ++sizes[(*this)[v]];
  return sizes;
}

std::vector<Vertex> ComponentMap::sizes_of(std::span<const Vertex> components) const {
  const std::vector<Vertex> counted = kept_sizes_.empty() ? sizes() : std::vector<Vertex>();
  const std::vector<Vertex>& all = kept_sizes_.empty() ? counted : kept_sizes_;
  std::vector<Vertex> some(components.size());
  std::ranges::transform(components, some.begin(),
                         [&](Vertex component) { return all[component]; });
  return some;
}

}  // namespace graph

std::vector<Vertex> connected_components(const Graph& graph) {
  const graph::ComponentMap map(kernels::Team(), graph);
  std::vector<Vertex> components(graph.vertex_count());
  for (Vertex v = 0; v < components.size(); ++v) components[v] = map[v];
  return components;
}

}  // namespace orbweave
