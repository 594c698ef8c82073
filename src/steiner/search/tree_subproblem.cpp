#include "steiner/search/tree_subproblem.hpp"

#include <algorithm>
#include <utility>

#include "kernels/cells.hpp"
#include "kernels/flags.hpp"
#include "kernels/shared_sets.hpp"
#include "kernels/vertex_numbers.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {
namespace {

constexpr auto kByEnds = [](const Edge& edge) { return std::pair(edge.u, edge.v); };

void sort_by_ends(const kernels::Team& team, std::span<Edge> edges) {
  kernels::sort(team, edges, [](const Edge& a, const Edge& b) { return kByEnds(a) < kByEnds(b); });
}

// The tree, and what a breadth-first search adds to it, in ascending order.
std::vector<Vertex> ball_around(const ForestMap& map, Vertex tree, std::size_t most_size) {
  kernels::VertexNumbers taken;
  std::vector<Vertex> ball;
  std::size_t size = 0;
  const auto take = [&](Vertex v) {
    if (!taken.insert(v)) return;
    ball.push_back(v);
    size += 1 + map.graph.neighbours(v).size();
  };
  std::ranges::for_each(map.trees[tree].vertices, take);
  for (std::size_t next = 0; next < ball.size() && size < most_size; ++next) {
    for (const Vertex u : map.graph.neighbours(ball[next])) {
      // A hub that does not fit stays out, or each small tree would pay for its row.
      if (size + map.graph.neighbours(u).size() < most_size) take(u);
    }
  }
  std::ranges::sort(ball);
  return ball;
}

bool is_searched_in_place(const ForestMap& map, Vertex tree, std::size_t most_size,
                          const kernels::Team& team) {
  const Csr& rows = map.graph.csr();
  const std::size_t count = map.graph.vertex_count();
  const bool is_large = rows.heads.size() > map.context.tuning.steiner.most_copied_size;
  const std::size_t size = count + rows.heads.size();
  if (is_large ? most_size < size / 2 : most_size < size || map.trees.size() > 1) return false;
  // The tree's component may be a small part of the graph.
  const std::size_t too_few = is_large ? count / 2 : count - 1;
  return kernels::grow_cells(team, rows, map.trees[tree].vertices, too_few).reached > too_few;
}

}  // namespace

ForestMap::ForestMap(const Problem& problem, const Subgraph& forest)
    : graph(problem.graph),
      context(problem.context),
      terminal_flags(kernels::flags_of(context.team, graph.vertex_count(), problem.terminals)),
      tree_of(kernels::filled(context.team, graph.vertex_count(), kNoVertex)) {
  const kernels::Team& team = context.team;
  const std::vector<Vertex>& vertices = forest.vertices;
  if (forest.edges.size() + 1 == vertices.size()) {
    kernels::for_indices(team, vertices.size(),
                         [&](std::size_t index) { tree_of[vertices[index]] = 0; });
    trees.push_back(forest);
  } else {
    // A tree is named by its lowest vertex, which comes first.
    kernels::SharedSets joined(team, graph.vertex_count());
    kernels::for_indices(team, forest.edges.size(), [&](std::size_t index) {
      joined.unite(forest.edges[index].u, forest.edges[index].v);
    });
    for (const Vertex v : vertices) {
      const Vertex lowest = joined.find(v);
      if (lowest == v) trees.emplace_back();
      tree_of[v] = lowest == v ? static_cast<Vertex>(trees.size() - 1) : tree_of[lowest];
      trees[tree_of[v]].vertices.push_back(v);
    }
    for (const Edge& edge : forest.edges) trees[tree_of[edge.u]].edges.push_back(edge);
  }
  // Only another tree looks an edge up.
  if (trees.size() == 1) return;
  for (Subgraph& tree : trees) sort_by_ends(team, tree.edges);
}

TreeSubproblem::TreeSubproblem(const ForestMap& map, Vertex tree, std::size_t most_size,
                               const kernels::Team& team)
    : whole_(map.graph), rows_(whole_.csr()) {
  if (!is_searched_in_place(map, tree, most_size, team)) copy_rows(map, tree, most_size);
  const std::size_t count = rows_.offsets.size() - 1;
  own_.vertex_weights.resize(count);
  terminal_flags_ = kernels::tabulate<std::uint8_t>(team, count, [&](std::size_t v) {
    const Vertex original = origin(static_cast<Vertex>(v));
    const Vertex owner = map.tree_of[original];
    const bool is_terminal = owner == tree && map.terminal_flags[original] != 0;
    const bool is_paid = is_terminal || (owner != tree && owner != kNoVertex);
    own_.vertex_weights[v] = is_paid ? 0 : whole_.vertex_weight(original);
    return is_terminal;
  });
  rows_.vertex_weights = own_.vertex_weights;
  terminals_ = kernels::indices_where<Vertex>(team, count,
                                              [&](Vertex v) { return terminal_flags_[v] != 0; });

  const std::vector<Edge>& edges = map.trees[tree].edges;
  std::vector<Vertex>& items = start_.items;
  items = kernels::indices_where<Vertex>(team, count,
                                         [&](Vertex v) { return map.tree_of[origin(v)] == tree; });
  start_.cost =
      kernels::reduce(team, edges.size() + items.size(), Weight{0}, [&](std::size_t index) {
        return index < edges.size() ? edges[index].weight
                                    : own_.vertex_weights[items[index - edges.size()]];
      });
}

void TreeSubproblem::copy_rows(const ForestMap& map, Vertex tree, std::size_t most_size) {
  origins_ = ball_around(map, tree, most_size);
  kernels::VertexNumbers numbers;
  for (const Vertex v : origins_) numbers.insert(v);
  const auto is_paid = [&](Vertex u, Vertex v) {
    const Vertex owner = map.tree_of[v];
    return owner != kNoVertex && owner != tree && owner == map.tree_of[u] &&
           std::ranges::binary_search(map.trees[owner].edges,
                                      kByEnds({std::min(u, v), std::max(u, v), 0}), {}, kByEnds);
  };

  for (const Vertex v : origins_) {
    for (ArcIndex arc = rows_.offsets[v]; arc < rows_.offsets[v + 1]; ++arc) {
      const Vertex u = rows_.heads[arc];
      const Vertex number = numbers.number_of(u);
      if (number == kNoVertex) continue;
      own_.add_arc(number, is_paid(u, v) ? 0 : rows_.edge_weights[arc]);
    }
    own_.end_row();
  }
  rows_ = own_.view();
}

Subgraph TreeSubproblem::subgraph(const Solution& solution, WorkBudget& budget) const {
  SpannedTree tree(graph().vertex_count(), budget.team());
  tree.span(graph(), solution.items, budget);
  return subgraph_of(tree, whole_, origins_, budget.team());
}

Subgraph subgraph_of(const SpannedTree& tree, const GraphView& whole,
                     std::span<const Vertex> origins, const kernels::Team& team) {
  const auto origin_at = [&](std::size_t node) {
    const Vertex v = tree[static_cast<Node>(node)].vertex;
    return origins.empty() ? v : origins[v];
  };
  Subgraph found{std::vector<Vertex>(tree.size()), std::vector<Edge>(tree.size() - 1)};
  kernels::for_indices(team, tree.size(), [&](std::size_t node) {
    found.vertices[node] = origin_at(node);
    if (node == 0) return;
    found.edges[node - 1] =
        edge_between(whole, origin_at(node), origin_at(tree[static_cast<Node>(node)].parent));
  });
  kernels::sort(team, std::span(found.vertices));
  sort_by_ends(team, found.edges);
  return found;
}

}  // namespace orbweave::steiner
