#include "search/levels/level_tree.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "kernels/disjoint_sets.hpp"
#include "kernels/parallel.hpp"
#include "kernels/rooted_tree.hpp"
#include "kernels/rows.hpp"

namespace orbweave::search {
namespace {

// Calls `visit(index, child, parent, weight)` for each arc of a solution.
template <typename Visit>
void for_each_arc(const kernels::Team& team, const Csr& rows, const Solution& solution,
                  const Visit& visit) {
  kernels::for_blocks(team, solution.items.size(), [&](std::size_t begin, std::size_t end) {
    auto child = static_cast<Vertex>(std::ranges::upper_bound(rows.offsets, solution.items[begin]) -
                                     rows.offsets.begin() - 1);
    for (std::size_t index = begin; index < end; ++index) {
      const ArcIndex arc = solution.items[index];
      while (rows.offsets[child + 1] <= arc) ++child;
      visit(index, child, rows.heads[arc], rows.edge_weights[arc]);
    }
  });
}

// Sorts by weight, and then by head. To count the arcs that precede each takes no branch, so for a
// short row it is the quicker.
void sort_row(const kernels::Team& team, const Csr& graph, Vertex v, graph::OwnedCsr& sorted) {
  constexpr ArcIndex kShortRow = 24;
  const ArcIndex first = graph.offsets[v];
  const ArcIndex end = graph.offsets[v + 1];
  const auto place = [&](ArcIndex arc, Weight weight, Vertex head) {
    sorted.edge_weights[arc] = weight;
    sorted.heads[arc] = head;
  };
  const std::span<const Vertex> heads = graph.heads.subspan(first, end - first);
  const std::span<const Weight> weights = graph.edge_weights.subspan(first, end - first);
  if (heads.size() <= kShortRow && std::ranges::is_sorted(heads)) {
    for (std::size_t own = 0; own < heads.size(); ++own) {
      ArcIndex arc = first;
      for (const Weight weight : weights.first(own)) arc += weight <= weights[own] ? 1U : 0U;
      for (const Weight weight : weights.subspan(own)) arc += weight < weights[own] ? 1U : 0U;
      place(arc, weights[own], heads[own]);
    }
    return;
  }
  std::vector<std::pair<Weight, Vertex>> row(heads.size());
  for (std::size_t own = 0; own < row.size(); ++own) row[own] = {weights[own], heads[own]};
  if (team.size() == 1) {
    std::ranges::sort(row);
  } else {
    kernels::sort(team, std::span(row));
  }
  for (ArcIndex arc = first; const auto& [weight, head] : row) place(arc++, weight, head);
}

}  // namespace

graph::OwnedCsr rows_by_weight(const Csr& graph, const runtime::Context& context) {
  context.monitor.expect_allocation(graph.offsets.size_bytes() + graph.heads.size_bytes() +
                                    graph.edge_weights.size_bytes());
  graph::OwnedCsr sorted;
  sorted.offsets.resize(graph.offsets.size());
  sorted.heads.resize(graph.heads.size());
  sorted.edge_weights.resize(graph.heads.size());
  const auto very_long =
      kernels::collect_rows<Vertex>(context.team, graph.offsets, [&](Vertex v, auto& out) {
        sorted.offsets[v + 1] = graph.offsets[v + 1];
        if (kernels::degree(graph, v) > 4 * kernels::kBlockSize) return out.push_back(v);
        sort_row(kernels::kOneThread, graph, v, sorted);
      });
  for (const Vertex v : very_long) sort_row(context.team, graph, v, sorted);
  return sorted;
}

Solution encode(const kernels::Team& team, const LevelGraph& graph, const LevelTree& tree) {
  std::vector<std::vector<Vertex>> parts(kernels::block_count(graph.vertex_count()));
  std::vector<Weight> costs(parts.size());
  kernels::for_blocks(team, graph.vertex_count(), [&](std::size_t begin, std::size_t end) {
    std::vector<Vertex> arcs;
    Weight cost = 0;
    for (auto v = static_cast<Vertex>(begin); v < end; ++v) {
      const LevelNode& node = tree.vertices[v];
      if (node.children > 0) cost += graph.rows.vertex_weights[v];
      Vertex parent = node.parent;
      if (tree.roots.size() == 2 && node.is_root) parent = tree.roots[v == tree.roots[0] ? 1 : 0];
      if (parent == kNoVertex) continue;
      ArcIndex arc = graph.rows.offsets[v];
      while (graph.rows.heads[arc] != parent) ++arc;
      arcs.push_back(static_cast<Vertex>(arc));
      if (v != tree.roots[0]) cost += graph.rows.edge_weights[arc];
    }
    parts[begin / kernels::kBlockSize] = std::move(arcs);
    costs[begin / kernels::kBlockSize] = cost;
  });
  return {.items = kernels::concatenate<std::vector<Vertex>>(team, std::move(parts)),
          .cost = std::accumulate(costs.begin(), costs.end(), Weight{0})};
}

LevelTree decode_without_levels(const kernels::Team& team, const LevelGraph& graph,
                                const Solution& solution) {
  LevelTree tree{.vertices = kernels::PageVector<LevelNode>(graph.vertex_count())};
  const std::span<LevelNode> all = tree.vertices;
  for_each_arc(team, graph.rows, solution,
               [&](std::size_t /*index*/, Vertex child, Vertex parent, Weight weight) {
                 all[child].parent = parent;
                 all[child].edge = weight;
                 std::atomic_ref(all[parent].children).fetch_add(1, std::memory_order_relaxed);
               });
  tree.roots = kernels::indices_where<Vertex>(team, all.size(), [&](Vertex v) {
    return all[v].children > 0 && (all[v].parent == kNoVertex || all[all[v].parent].parent == v);
  });
  // Of two roots, each has counted the other as a child.
  if (tree.roots.size() == 1) ++all[tree.roots.front()].children;
  all[tree.roots.front()].edge = 0;
  for (const Vertex root : tree.roots) {
    all[root].parent = kNoVertex;
    all[root].is_root = true;
  }
  return tree;
}

LevelTree decode(const LevelGraph& graph, const Solution& solution) {
  LevelTree tree = decode_without_levels(kernels::kOneThread, graph, solution);
  const std::span<LevelNode> all = tree.vertices;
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

LevelTree hang_from(const kernels::Team& team, Vertex vertex_count, std::span<const Edge> edges,
                    std::span<const Vertex> roots) {
  const auto order = kernels::root_tree(team, vertex_count, edges, roots.front());
  // A second root is a child of the first, and its subtree is a level higher than it seems.
  Vertex second = 1;
  while (second < order.size() && order[second].vertex != roots.back()) second = order[second].end;
  const Vertex second_end = second < order.size() ? order[second].end : second;

  LevelTree tree{kernels::PageVector<LevelNode>(vertex_count), {roots.begin(), roots.end()}};
  kernels::for_indices(team, order.size(), [&](std::size_t at) {
    const kernels::RootedNode& place = order[at];
    LevelNode node{.level = place.depth - (at >= second && at < second_end ? 1 : 0),
                   .is_root = at == 0 || at == second};
    if (at > 0) node.edge = edges[place.edge].weight;
    if (!node.is_root) node.parent = order[place.parent].vertex;
    node.children = node.is_root ? 1 : 0;
    for (std::size_t child = at + 1; child < place.end; child = order[child].end) {
      if (child != second) ++node.children;
    }
    tree.vertices[place.vertex] = node;
  });
  return tree;
}

bool is_level_tree(const LevelGraph& graph, const Solution& solution) {
  // Cycles are ruled out first, since `decode` would not end on one. Two roots share an edge.
  const std::vector<Edge> edges = edges_of(kernels::kOneThread, graph, solution);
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

std::vector<Edge> edges_of(const kernels::Team& team, const LevelGraph& graph,
                           const Solution& solution) {
  auto parents = kernels::filled(team, graph.vertex_count(), kNoVertex);
  std::vector<Edge> edges(solution.items.size());
  for_each_arc(team, graph.rows, solution,
               [&](std::size_t index, Vertex child, Vertex parent, Weight weight) {
                 parents[child] = parent;
                 edges[index] = {std::min(child, parent), std::max(child, parent), weight};
               });
  const auto between_roots = kernels::indices_where<Vertex>(team, edges.size(), [&](Vertex index) {
    return parents[edges[index].u] == edges[index].v && parents[edges[index].v] == edges[index].u;
  });
  if (!between_roots.empty()) edges.erase(edges.begin() + between_roots.back());
  return edges;
}

}  // namespace orbweave::search
