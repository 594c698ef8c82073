#include "solve/start.hpp"

#include <algorithm>

namespace orbweave::solve {

std::vector<Edge> edges_of(const Result& start, const graph::Network& network) {
  std::vector<Edge> edges = start.edges;
  for (Edge& edge : edges) {
    edge = {std::min(edge.u, edge.v), std::max(edge.u, edge.v), network.weight(edge.u, edge.v)};
  }
  return edges;
}

StartParts::StartParts(const Result& start, const graph::ComponentMap& map,
                       const graph::ComponentLists& lists)
    : start_(start), lists_(lists) {
  const auto group = [&](kernels::Groups& groups, const auto& items, const auto& vertex_of) {
    groups.assign(items.size(), map.count(),
                  [&](std::size_t index) { return map[vertex_of(items[index])]; });
  };
  group(vertices_, start.vertices, std::identity());
  group(inner_vertices_, start.inner_vertices, std::identity());
  group(edges_, start.edges, [](const Edge& edge) { return edge.u; });
  group(walks_, start.walks, [](const std::vector<Vertex>& walk) { return walk.front(); });
}

Result StartParts::operator[](Vertex component) const {
  Result part;
  for (const std::size_t index : vertices_[component]) {
    part.vertices.push_back(lists_.position(start_.vertices[index]));
  }
  for (const std::size_t index : inner_vertices_[component]) {
    part.inner_vertices.push_back(lists_.position(start_.inner_vertices[index]));
  }
  for (const std::size_t index : edges_[component]) {
    const Edge& edge = start_.edges[index];
    part.edges.push_back({lists_.position(edge.u), lists_.position(edge.v), edge.weight});
  }
  for (const std::size_t index : walks_[component]) {
    for (Vertex& v : part.walks.emplace_back(start_.walks[index])) v = lists_.position(v);
  }
  return part;
}

}  // namespace orbweave::solve
