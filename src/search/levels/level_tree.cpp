#include "search/levels/level_tree.hpp"

#include <algorithm>
#include <utility>

#include "kernels/disjoint_sets.hpp"
#include "kernels/groups.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::search {
namespace {

// Calls `visit(child, parent, weight)` for each arc of a solution.
template <typename Visit>
void for_each_arc(const Csr& rows, const Solution& solution, const Visit& visit) {
  Vertex child = 0;
  for (const ArcIndex arc : solution.items) {
    while (rows.offsets[child + 1] <= arc) ++child;
    visit(child, rows.heads[arc], rows.edge_weights[arc]);
  }
}

}  // namespace

graph::OwnedCsr rows_by_weight(const Csr& graph, const runtime::Context& context) {
  context.monitor.expect_allocation(graph.offsets.size_bytes() + graph.heads.size_bytes() +
                                    graph.edge_weights.size_bytes());
  graph::OwnedCsr sorted;
  sorted.offsets.resize(graph.offsets.size());
  sorted.heads.resize(graph.heads.size());
  sorted.edge_weights.resize(graph.heads.size());
  kernels::for_blocks(context.team, graph.offsets.size() - 1,
                      [&](std::size_t begin, std::size_t end) {
                        std::vector<std::pair<Weight, Vertex>> row;
                        for (std::size_t v = begin; v < end; ++v) {
                          row.clear();
                          for (ArcIndex arc = graph.offsets[v]; arc < graph.offsets[v + 1]; ++arc) {
                            row.emplace_back(graph.edge_weights[arc], graph.heads[arc]);
                          }
                          std::ranges::sort(row);
                          for (ArcIndex arc = graph.offsets[v]; const auto& [weight, head] : row) {
                            sorted.edge_weights[arc] = weight;
                            sorted.heads[arc++] = head;
                          }
                          sorted.offsets[v + 1] = graph.offsets[v + 1];
                        }
                      });
  return sorted;
}

Solution encode(const LevelGraph& graph, const LevelTree& tree) {
  Solution solution{.cost = 0};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const LevelNode& node = tree.vertices[v];
    if (node.children > 0) solution.cost += graph.rows.vertex_weights[v];
    Vertex parent = node.parent;
    if (tree.roots.size() == 2 && node.children > 0 && parent == kNoVertex) {
      parent = tree.roots[v == tree.roots[0] ? 1 : 0];
    }
    if (parent == kNoVertex) continue;
    ArcIndex arc = graph.rows.offsets[v];
    while (graph.rows.heads[arc] != parent) ++arc;
    solution.items.push_back(static_cast<Vertex>(arc));
    if (v != tree.roots[0]) solution.cost += graph.rows.edge_weights[arc];
  }
  return solution;
}

LevelTree decode(const LevelGraph& graph, const Solution& solution) {
  LevelTree tree{.vertices = std::vector<LevelNode>(graph.vertex_count())};
  std::vector<LevelNode>& all = tree.vertices;
  for_each_arc(graph.rows, solution, [&](Vertex child, Vertex parent, Weight weight) {
    all[child].parent = parent;
    all[child].edge = weight;
    ++all[parent].children;
    if (all[parent].parent != child) return;
    tree.roots = {parent, child};
    all[parent].parent = all[child].parent = kNoVertex;
    all[parent].edge = 0;
  });
  for (Vertex v = 0; tree.roots.empty(); ++v) {
    if (all[v].children == 0 || all[v].parent != kNoVertex) continue;
    tree.roots = {v};
    ++all[v].children;
  }
  for (const Vertex root : tree.roots) all[root].is_fixed = true;

  std::vector<Vertex> path;
  for (Vertex start = 0; start < all.size(); ++start) {
    for (Vertex v = start; all[v].parent != kNoVertex && all[v].level == 0; v = all[v].parent) {
      path.push_back(v);
    }
    for (; !path.empty(); path.pop_back())
      all[path.back()].level = all[all[path.back()].parent].level + 1;
  }
  return tree;
}

LevelTree hang_from(Vertex vertex_count, std::span<const Edge> edges,
                    std::span<const Vertex> roots) {
  kernels::Groups ends;  // End 2i is the u of edge i, and the next is its v.
  const auto vertex_at = [&](std::size_t end) {
    return end % 2 == 0 ? edges[end / 2].u : edges[end / 2].v;
  };
  ends.assign(2 * edges.size(), vertex_count, vertex_at);
  LevelTree tree{std::vector<LevelNode>(vertex_count), {roots.begin(), roots.end()}};
  for (const Vertex root : roots) tree.vertices[root] = {.children = 1, .is_fixed = true};
  std::vector<Vertex> queue = tree.roots;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex v = queue[next];
    LevelNode& parent = tree.vertices[v];
    for (const std::size_t end : ends[v]) {
      const Vertex u = vertex_at(end ^ 1);
      if (u == roots.front() && v == roots.back()) parent.edge = edges[end / 2].weight;
      if (u == parent.parent || tree.vertices[u].is_fixed) continue;
      tree.vertices[u] = {.parent = v, .level = parent.level + 1, .edge = edges[end / 2].weight};
      ++parent.children;
      queue.push_back(u);
    }
  }
  return tree;
}

bool is_level_tree(const LevelGraph& graph, const Solution& solution) {
  // Cycles are ruled out first, since `decode` would not end on one. Two roots share an edge.
  const std::vector<Edge> edges = edges_of(graph, solution);
  kernels::DisjointSets trees(graph.vertex_count());
  if (!std::ranges::all_of(edges, [&](const Edge& edge) { return trees.unite(edge.u, edge.v); }))
    return false;

  const LevelTree tree = decode(graph, solution);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const LevelNode& node = tree.vertices[v];
    if (graph.required[v] == 0 && node.parent == kNoVertex) continue;
    if (trees.find(v) != trees.find(tree.roots.front()) || node.level > graph.height) return false;
  }
  return true;
}

std::vector<Edge> edges_of(const LevelGraph& graph, const Solution& solution) {
  std::vector<Vertex> parents(graph.vertex_count(), kNoVertex);
  std::vector<Edge> edges;
  edges.reserve(solution.items.size());
  for_each_arc(graph.rows, solution, [&](Vertex child, Vertex parent, Weight weight) {
    parents[child] = parent;
    if (parents[parent] != child)
      edges.push_back({std::min(child, parent), std::max(child, parent), weight});
  });
  return edges;
}

}  // namespace orbweave::search
