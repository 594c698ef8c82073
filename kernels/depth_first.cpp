#include "kernels/depth_first.hpp"

#include <algorithm>

#include "kernels/rows.hpp"

namespace orbweave::kernels {

DepthFirstTree depth_first_tree(const Csr& graph, Vertex root, OnWork on_work) {
  struct Visit {
    const Vertex* next;  // What is left of its row.
    Vertex left;
    Vertex position;
  };
  const std::size_t vertex_count = graph.offsets.size() - 1;
  DepthFirstTree tree;
  tree.order.reserve(vertex_count);
  tree.parents.reserve(vertex_count);
  std::vector<bool> reached(vertex_count);
  std::vector<Visit> path;
  const auto reach = [&](Vertex v, Vertex parent) {
    on_work(degree(graph, v));
    reached[v] = true;
    path.push_back({graph.heads.data() + graph.offsets[v], degree(graph, v),
                    static_cast<Vertex>(tree.order.size())});
    tree.order.push_back(v);
    tree.parents.push_back(parent);
  };
  for (reach(root, 0); !path.empty();) {
    Visit& visit = path.back();
    while (visit.left > 0 && reached[*visit.next]) ++visit.next, --visit.left;
    if (visit.left > 0) {
      reach(*visit.next, visit.position);
    } else {
      path.pop_back();
    }
  }
  return tree;
}

std::vector<bool> cut_vertices(const Team& team, const Csr& graph, std::span<const Vertex> required,
                               OnWork on_work) {
  const DepthFirstTree tree = depth_first_tree(graph, 0, on_work);
  const std::span<const Vertex> order = tree.order;
  const std::size_t size = order.size();
  std::vector<Vertex> position_of(size);
  for_indices(team, size, [&](std::size_t position) {
    position_of[order[position]] = static_cast<Vertex>(position);
  });

  // By position: the earliest one that an edge from its subtree reaches, and what that requires.
  std::vector<Vertex> earliest(size);
  for_indices(team, size, [&](std::size_t v) {
    Vertex least = position_of[v];
    for (ArcIndex arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc) {
      least = std::min(least, position_of[graph.heads[arc]]);
    }
    earliest[position_of[v]] = least;
  });
  std::vector<bool> is_required(size, required.empty());
  for (const Vertex v : required) is_required[position_of[v]] = true;
  std::vector<Vertex> required_below(is_required.begin(), is_required.end());
  const std::size_t total = required.empty() ? size : required.size();

  std::vector<bool> cuts(size);
  for (std::size_t child = size - 1; child > 0; --child) {
    const Vertex parent = tree.parents[child];
    const std::size_t others = total - (is_required[parent] ? 1 : 0);
    if (earliest[child] >= parent && required_below[child] > 0 && required_below[child] < others) {
      cuts[order[parent]] = true;
    }
    earliest[parent] = std::min(earliest[parent], earliest[child]);
    required_below[parent] += required_below[child];
  }
  return cuts;
}

}  // namespace orbweave::kernels
