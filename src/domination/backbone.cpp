#include "domination/backbone.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/build.hpp"
#include "kernels/depth_first.hpp"
#include "kernels/parallel.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::domination {
namespace {

std::vector<bool> membership(const GraphView& graph, std::span<const Vertex> set) {
  std::vector<bool> is_member(graph.vertex_count());
  for (const Vertex v : set) is_member[v] = true;
  return is_member;
}

kernels::DepthFirstTree cheapest_tree(const GraphView& graph, std::span<const Vertex> set,
                                      const kernels::Team& team) {
  const std::vector<bool> is_member = membership(graph, set);
  const std::vector<Edge> induced =
      kernels::collect<Edge>(team, set.size(), [&](std::size_t member, auto& out) {
        const Vertex u = set[member];
        const std::span<const Vertex> row = graph.neighbours(u);
        for (std::size_t index = 0; index < row.size() && row[index] < u; ++index) {
          if (is_member[row[index]]) out.push_back({row[index], u, graph.edge_weights(u)[index]});
        }
      });
  const graph::OwnedCsr tree =
      graph::build_rows(team, graph.vertex_count(),
                        kernels::minimum_spanning_forest(team, graph.vertex_count(), induced));
  return kernels::depth_first_tree(tree.view(), set.front());
}

std::vector<Vertex> tour(const GraphView& graph, const kernels::DepthFirstTree& tree,
                         bool cut_corners) {
  const auto& [order, parents] = tree;
  std::vector<Weight> depths(order.size());
  for (std::size_t position = 1; position < order.size(); ++position) {
    depths[position] = depths[parents[position]] +
                       graph.edge_weight(order[position], order[parents[position]]).value();
  }
  std::vector<Vertex> walk{order.front()};
  if (order.size() == 1) return walk;
  for (std::size_t from = 0; from < order.size(); ++from) {
    const std::size_t to = (from + 1) % order.size();
    const std::size_t fork = parents[to];
    for (std::size_t on = from; on != fork; on = parents[on]) {
      const auto direct = cut_corners ? graph.edge_weight(order[on], order[to]) : std::nullopt;
      if (direct && *direct <= depths[on] + depths[to] - 2 * depths[fork]) break;
      if (parents[on] != to) walk.push_back(order[parents[on]]);
    }
    walk.push_back(order[to]);
  }
  return walk;
}

}  // namespace

Result tree_along(const GraphView& graph, std::span<const Vertex> set) {
  const std::vector<bool> is_member = membership(graph, set);
  Result tree;
  tree.vertices.resize(graph.vertex_count());
  std::iota(tree.vertices.begin(), tree.vertices.end(), Vertex{0});
  tree.edges.reserve(graph.vertex_count() - 1);

  // A breadth-first search that goes on from the members alone.
  std::vector<bool> reached(graph.vertex_count());
  std::vector<Vertex> queue{set.front()};
  reached[set.front()] = true;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex u = queue[next];
    const std::span<const Vertex> row = graph.neighbours(u);
    std::size_t tree_degree = next == 0 ? 0 : 1;
    for (std::size_t index = 0; index < row.size(); ++index) {
      const Vertex v = row[index];
      if (reached[v]) continue;
      reached[v] = true;
      ++tree_degree;
      tree.edges.push_back({std::min(u, v), std::max(u, v), graph.edge_weights(u)[index]});
      if (is_member[v]) queue.push_back(v);
    }
    if (tree_degree > 1) tree.inner_vertices.push_back(u);
  }
  std::ranges::sort(tree.inner_vertices);
  return tree;
}

Result walk_along(const GraphView& graph, std::span<const Vertex> set, bool cut_corners,
                  const kernels::Team& team) {
  std::vector<Vertex> walk = tour(graph, cheapest_tree(graph, set, team), cut_corners);
  Result result{.vertices = {set.begin(), set.end()}};
  std::vector<Edge>& edges = result.edges;
  edges = kernels::collect<Edge>(team, walk.size() - 1, [&](std::size_t step, auto& out) {
    const auto [u, v] = std::minmax(walk[step], walk[step + 1]);
    out.push_back({u, v, graph.edge_weight(u, v).value()});
  });
  for (const Edge& edge : edges) result.cost += edge.weight;
  kernels::sort(team, std::span(edges), [](const Edge& a, const Edge& b) {
    return std::tie(a.u, a.v) < std::tie(b.u, b.v);
  });
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  result.walks.push_back(std::move(walk));
  return result;
}

}  // namespace orbweave::domination
