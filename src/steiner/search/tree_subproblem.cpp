#include "steiner/search/tree_subproblem.hpp"

#include <algorithm>
#include <utility>

#include "kernels/disjoint_sets.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {
namespace {

constexpr auto kByEnds = [](const Edge& edge) { return std::pair(edge.u, edge.v); };

// Marks the vertices in `map.numbers`.
std::vector<Vertex> ball_around(ForestMap& map, Vertex tree, std::size_t most_size) {
  std::vector<Vertex> ball;
  std::size_t size = 0;
  const auto take = [&](Vertex v) {
    map.numbers[v] = 0;
    ball.push_back(v);
    size += 1 + map.graph.neighbours(v).size();
  };
  std::ranges::for_each(map.trees[tree].vertices, take);
  for (std::size_t next = 0; next < ball.size() && size < most_size; ++next) {
    for (const Vertex u : map.graph.neighbours(ball[next])) {
      // A hub that does not fit stays out, or each small tree would pay for its row.
      if (map.numbers[u] == kNoVertex && size + map.graph.neighbours(u).size() < most_size) take(u);
    }
  }
  return ball;
}

}  // namespace

ForestMap::ForestMap(const Problem& problem, const Subgraph& forest)
    : graph(problem.graph),
      context(problem.context),
      terminal_flags(graph.vertex_count()),
      tree_of(graph.vertex_count(), kNoVertex),
      numbers(graph.vertex_count(), kNoVertex) {
  for (const Vertex terminal : problem.terminals) terminal_flags[terminal] = 1;
  kernels::DisjointSets joined(graph.vertex_count());
  for (const Edge& edge : forest.edges) joined.unite(edge.u, edge.v);
  for (const Vertex v : forest.vertices) {
    Vertex& tree = tree_of[joined.find(v)];
    if (tree == kNoVertex) {
      tree = static_cast<Vertex>(trees.size());
      trees.emplace_back();
    }
    trees[tree_of[v] = tree].vertices.push_back(v);
  }
  for (const Edge& edge : forest.edges) trees[tree_of[edge.u]].edges.push_back(edge);
  for (Subgraph& tree : trees) std::ranges::sort(tree.edges, {}, kByEnds);
}

TreeSubproblem::TreeSubproblem(ForestMap& map, Vertex tree, std::size_t most_size)
    : whole_(map.graph), origins_(ball_around(map, tree, most_size)), rows_(whole_.csr()) {
  const bool is_all = origins_.size() == whole_.vertex_count();
  const bool in_place = (is_all && map.trees.size() == 1) ||
                        (2 * origins_.size() > whole_.vertex_count() &&
                         rows_.heads.size() > map.context.tuning.steiner.most_copied_size);
  if (!in_place) {
    std::ranges::sort(origins_);
    for (Vertex v = 0; v < origins_.size(); ++v) map.numbers[origins_[v]] = v;
    copy_rows(map, tree);
  }
  for (const Vertex v : origins_) map.numbers[v] = kNoVertex;
  if (in_place) origins_ = std::vector<Vertex>();

  const auto count = static_cast<Vertex>(rows_.offsets.size() - 1);
  own_.vertex_weights.assign(count, 0);
  terminal_flags_.resize(count);
  start_.cost = 0;
  for (const Edge& edge : map.trees[tree].edges) start_.cost += edge.weight;
  for (Vertex v = 0; v < count; ++v) {
    const Vertex owner = map.tree_of[origin(v)];
    if (owner == tree && map.terminal_flags[origin(v)] != 0) {
      terminals_.push_back(v);
      terminal_flags_[v] = 1;
    } else if (owner == tree || owner == kNoVertex) {
      own_.vertex_weights[v] = whole_.vertex_weight(origin(v));
    }
    if (owner != tree) continue;
    start_.items.push_back(v);
    start_.cost += own_.vertex_weights[v];
  }
  rows_.vertex_weights = own_.vertex_weights;
}

void TreeSubproblem::copy_rows(const ForestMap& map, Vertex tree) {
  const auto is_paid = [&](Vertex u, Vertex v) {
    const Vertex owner = map.tree_of[v];
    return owner != kNoVertex && owner != tree && owner == map.tree_of[u] &&
           std::ranges::binary_search(map.trees[owner].edges,
                                      kByEnds({std::min(u, v), std::max(u, v), 0}), {}, kByEnds);
  };

  for (const Vertex v : origins_) {
    for (ArcIndex arc = rows_.offsets[v]; arc < rows_.offsets[v + 1]; ++arc) {
      const Vertex u = rows_.heads[arc];
      if (map.numbers[u] == kNoVertex) continue;
      own_.add_arc(map.numbers[u], is_paid(u, v) ? 0 : rows_.edge_weights[arc]);
    }
    own_.end_row();
  }
  rows_ = own_.view();
}

Subgraph TreeSubproblem::subgraph(const Solution& solution, WorkBudget& budget) const {
  SpannedTree tree(graph().vertex_count());
  tree.span(graph(), solution.items, budget);
  Subgraph found;
  for (Node node = 0; node < tree.size(); ++node) {
    found.vertices.push_back(origin(tree[node].vertex));
    if (node == 0) continue;
    const Vertex parent = origin(tree[tree[node].parent].vertex);
    found.edges.push_back(edge_between(whole_, found.vertices.back(), parent));
  }
  std::ranges::sort(found.vertices);
  std::ranges::sort(found.edges, {}, kByEnds);
  return found;
}

}  // namespace orbweave::steiner
