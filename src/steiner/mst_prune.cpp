#include "steiner/mst_prune.hpp"

#include "kernels/buffer.hpp"
#include "kernels/disjoint_sets.hpp"
#include "kernels/parallel.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::steiner {
namespace {

// The edges among `vertices`, whose ends are given as positions in it.
std::vector<Edge> induced_edges(const Problem& problem, std::span<const Vertex> vertices,
                                const kernels::Buffer<Vertex>& position) {
  return kernels::collect<Edge>(
      problem.context.team, vertices.size(), [&](std::size_t from, auto& out) {
        const std::span<const Vertex> neighbours = problem.graph.neighbours(vertices[from]);
        const std::span<const Weight> weights = problem.graph.edge_weights(vertices[from]);
        for (std::size_t index = 0; index < neighbours.size(); ++index) {
          if (neighbours[index] < vertices[from]) continue;
          const Vertex to = position[neighbours[index]];
          if (to != kNoVertex) out.push_back({static_cast<Vertex>(from), to, weights[index]});
        }
      });
}

// Drops the edges between two trees of `built`. Spanning by them would merge those trees, which
// can cost more than leaving them apart.
void keep_within_trees(std::vector<Edge>& edges, const Subgraph& built,
                       const kernels::Buffer<Vertex>& position) {
  kernels::DisjointSets trees(static_cast<Vertex>(built.vertices.size()));
  for (const Edge& edge : built.edges) trees.unite(position[edge.u], position[edge.v]);
  std::erase_if(edges, [&](const Edge& edge) { return trees.find(edge.u) != trees.find(edge.v); });
}

// Takes leaves off a forest for as long as `may_go(leaf)` lets one go, and tells each to
// `gone(leaf, stem)`. Linear, and needs no adjacency lists.
template <typename MayGo, typename Gone>
void peel(std::size_t vertex_count, std::span<const Edge> forest, const MayGo& may_go,
          const Gone& gone) {
  struct Node {
    Vertex degree = 0;
    Vertex neighbours = 0;  // The xor of them all, which for a leaf is its one neighbour.
  };
  std::vector<Node> nodes(vertex_count);
  for (const Edge& edge : forest) {
    nodes[edge.u] = {nodes[edge.u].degree + 1, nodes[edge.u].neighbours ^ edge.v};
    nodes[edge.v] = {nodes[edge.v].degree + 1, nodes[edge.v].neighbours ^ edge.u};
  }
  for (Vertex start = 0; start < nodes.size(); ++start) {
    for (Vertex leaf = start; nodes[leaf].degree == 1 && may_go(leaf);) {
      const Vertex stem = nodes[leaf].neighbours;
      nodes[leaf].degree = 0;
      nodes[stem] = {nodes[stem].degree - 1, nodes[stem].neighbours ^ leaf};
      gone(leaf, stem);
      leaf = stem;
    }
  }
}

// Drops leaves until each is a terminal, and returns which vertices stay.
std::vector<bool> prune_tree(const Problem& problem, std::size_t vertex_count,
                             const kernels::Buffer<Vertex>& position, std::vector<Edge>& tree) {
  std::vector<bool> required(vertex_count);
  for (const Vertex terminal : problem.terminals) required[position[terminal]] = true;
  std::vector<bool> stays(vertex_count, true);
  peel(
      vertex_count, tree, [&](Vertex leaf) { return !required[leaf]; },
      [&](Vertex leaf, Vertex /*stem*/) { stays[leaf] = false; });
  std::erase_if(tree, [&](const Edge& edge) { return !stays[edge.u] || !stays[edge.v]; });
  return stays;
}

// Drops each edge whose sides are inactive, and returns which vertices stay. The two sides of an
// edge in an inactive tree are alike, so it is enough to know the one that is peeled off first.
std::vector<bool> prune_forest(const Problem& problem, std::size_t vertex_count,
                               const kernels::Buffer<Vertex>& position, std::vector<Edge>& forest) {
  // The terminals at or behind each vertex, if they are active. Inactive ones change nothing for
  // the group that they would join, so they are forgotten.
  constexpr Vertex kInactive = kNoVertex;
  std::vector<Vertex> group(vertex_count, kInactive);
  for (Vertex index = 0; index < problem.terminals.size(); ++index) {
    group[position[problem.terminals[index]]] = index;
  }
  const ProperFunction::Merge merge = problem.demands->start();
  std::vector<Vertex> needed_stem(vertex_count, kNoVertex);
  std::vector<bool> stays(vertex_count);
  peel(
      vertex_count, forest, [](Vertex /*leaf*/) { return true; },
      [&](Vertex leaf, Vertex stem) {
        if (group[leaf] == kInactive) return;
        needed_stem[leaf] = stem;
        stays[leaf] = stays[stem] = true;
        if (group[stem] == kInactive) {
          group[stem] = group[leaf];
        } else if (!merge(group[stem], group[leaf])) {
          group[stem] = kInactive;
        }
      });
  std::erase_if(forest, [&](const Edge& edge) {
    return needed_stem[edge.u] != edge.v && needed_stem[edge.v] != edge.u;
  });
  return stays;
}

}  // namespace

Subgraph mst_prune(const Problem& problem, const Subgraph& built) {
  const std::vector<Vertex>& vertices = built.vertices;
  if (vertices.empty()) return {};
  kernels::Buffer<Vertex> position(problem.graph.vertex_count());
  kernels::for_indices(problem.context.team, position.size(),
                       [&](std::size_t v) { position[v] = kNoVertex; });
  kernels::for_indices(problem.context.team, vertices.size(), [&](std::size_t index) {
    position[vertices[index]] = static_cast<Vertex>(index);
  });

  std::vector<Edge> edges = induced_edges(problem, vertices, position);
  if (problem.demands != nullptr) keep_within_trees(edges, built, position);
  edges = kernels::minimum_spanning_forest(problem.context.team,
                                           static_cast<Vertex>(vertices.size()), edges);
  const std::vector<bool> stays = problem.demands != nullptr
                                      ? prune_forest(problem, vertices.size(), position, edges)
                                      : prune_tree(problem, vertices.size(), position, edges);

  Subgraph pruned;
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    if (stays[index]) pruned.vertices.push_back(vertices[index]);
  }
  pruned.edges.reserve(edges.size());
  for (const auto& [u, v, weight] : edges)
    pruned.edges.push_back({vertices[u], vertices[v], weight});
  return pruned;
}

}  // namespace orbweave::steiner
