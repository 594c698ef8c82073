#include "steiner/mst_prune.hpp"

#include <atomic>
#include <cstdint>

#include "kernels/buffer.hpp"
#include "kernels/parallel.hpp"
#include "kernels/shared_sets.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::steiner {
namespace {

using kernels::PageVector;

// For each vertex of the graph, its position among `vertices`, or kNoVertex.
PageVector<Vertex> positions_in(const Problem& problem, std::span<const Vertex> vertices) {
  const kernels::Team& team = problem.context.team;
  PageVector<Vertex> position = kernels::filled(team, problem.graph.vertex_count(), kNoVertex);
  kernels::for_indices(team, vertices.size(), [&](std::size_t index) {
    position[vertices[index]] = static_cast<Vertex>(index);
  });
  return position;
}

// Under demands, the tree of `built` at each position, and otherwise nothing.
PageVector<Vertex> trees_to_keep_apart(const Problem& problem, const Subgraph& built,
                                       std::span<const Vertex> position) {
  if (problem.demands == nullptr) return {};
  const kernels::Team& team = problem.context.team;
  kernels::SharedSets trees(team, static_cast<Vertex>(built.vertices.size()));
  kernels::for_blocks<kernels::kShortBlockSize>(
      team, built.edges.size(), [&](std::size_t begin, std::size_t end) {
        for (const Edge& edge : std::span(built.edges).subspan(begin, end - begin))
          trees.unite(position[edge.u], position[edge.v]);
      });
  return kernels::tabulate<Vertex>(team, built.vertices.size(), [&](std::size_t index) {
    return trees.find(static_cast<Vertex>(index));
  });
}

// The edges among the vertices of `built`, whose ends are given as positions. Those between two
// trees of a forest are left out: spanning by them would merge the trees, which can cost more.
std::vector<Edge> induced_edges(const Problem& problem, const Subgraph& built,
                                std::span<const Vertex> position) {
  const PageVector<Vertex> tree_of = trees_to_keep_apart(problem, built, position);
  return kernels::collect_short<Edge>(
      problem.context.team, built.vertices.size(), [&](std::size_t from, auto& out) {
        const std::span<const Vertex> neighbours = problem.graph.neighbours(built.vertices[from]);
        const std::span<const Weight> weights = problem.graph.edge_weights(built.vertices[from]);
        for (std::size_t index = 0; index < neighbours.size(); ++index) {
          if (neighbours[index] < built.vertices[from]) continue;
          const Vertex to = position[neighbours[index]];
          if (to == kNoVertex || (!tree_of.empty() && tree_of[from] != tree_of[to])) continue;
          out.push_back({static_cast<Vertex>(from), to, weights[index]});
        }
      });
}

// Takes leaves off a forest for as long as `may_go(leaf)` lets one go, and tells each to
// `gone(leaf, stem)`. Linear, and needs no adjacency lists. `walkers` walk up from the leaves, and
// the last to reach a fork goes on from there. If they are several, each tree must have a vertex
// that may not go, or two of them could take the same edge from its two ends.
template <typename MayGo, typename Gone>
void peel(const kernels::Team& team, const kernels::Team& walkers, std::size_t vertex_count,
          std::span<const Edge> forest, const MayGo& may_go, const Gone& gone) {
  // A vertex's word has its degree in the low half, and in the high half the sum of its neighbours,
  // which for a leaf is its one neighbour.
  PageVector<std::uint64_t> words = kernels::filled<std::uint64_t>(team, vertex_count, 0);
  const auto term_of = [](Vertex neighbour) { return std::uint64_t{neighbour} << 32 | 1; };
  const auto add = [&](Vertex v, std::uint64_t term) {
    return std::atomic_ref(words[v]).fetch_add(term, std::memory_order_relaxed) + term;
  };
  const auto is_leaf = [](std::uint64_t word) { return static_cast<Vertex>(word) == 1; };
  kernels::for_indices(team, forest.size(), [&](std::size_t index) {
    add(forest[index].u, term_of(forest[index].v));
    add(forest[index].v, term_of(forest[index].u));
  });

  const std::vector<Vertex> leaves = kernels::indices_where<Vertex>(
      team, vertex_count, [&](Vertex v) { return is_leaf(words[v]) && may_go(v); });
  kernels::for_blocks<kernels::kShortBlockSize>(
      walkers, leaves.size(), [&](std::size_t begin, std::size_t end) {
        for (Vertex leaf : std::span(leaves).subspan(begin, end - begin)) {
          for (std::uint64_t word = words[leaf]; is_leaf(word) && may_go(leaf);) {
            const auto stem = static_cast<Vertex>(word >> 32);
            word = add(stem, -term_of(leaf));
            gone(leaf, stem);
            leaf = stem;
          }
        }
      });
}

// The vertices and the edges that pass the tests, back under the graph's numbers.
template <typename VertexStays, typename EdgeStays>
Subgraph what_stays(const kernels::Team& team, std::span<const Vertex> vertices,
                    std::span<const Edge> edges, const VertexStays& vertex_stays,
                    const EdgeStays& edge_stays) {
  const auto emit_vertex = [&](std::size_t index, std::vector<Vertex>& out) {
    if (vertex_stays(index)) out.push_back(vertices[index]);
  };
  const auto emit_edge = [&](std::size_t index, std::vector<Edge>& out) {
    const auto& [u, v, weight] = edges[index];
    if (edge_stays(u, v)) out.push_back({vertices[u], vertices[v], weight});
  };
  return {kernels::collect_short<Vertex>(team, vertices.size(), emit_vertex),
          kernels::collect_short<Edge>(team, edges.size(), emit_edge)};
}

// Drops leaves until each is a terminal.
Subgraph prune_tree(const Problem& problem, std::span<const Vertex> vertices,
                    std::span<const Vertex> position, std::span<const Edge> tree) {
  enum class Fate : std::uint8_t { kOpen, kRequired, kDropped };
  const kernels::Team& team = problem.context.team;
  PageVector<Fate> fates = kernels::filled(team, vertices.size(), Fate::kOpen);
  kernels::for_indices(team, problem.terminals.size(), [&](std::size_t index) {
    fates[position[problem.terminals[index]]] = Fate::kRequired;
  });
  peel(
      team, team, vertices.size(), tree, [&](Vertex leaf) { return fates[leaf] == Fate::kOpen; },
      [&](Vertex leaf, Vertex /*stem*/) { fates[leaf] = Fate::kDropped; });
  const auto stays = [&](std::size_t v) { return fates[v] != Fate::kDropped; };
  return what_stays(team, vertices, tree, stays,
                    [&](Vertex u, Vertex v) { return stays(u) && stays(v); });
}

// Drops each edge whose sides are inactive. The two sides of an edge in an inactive tree are alike,
// so it is enough to know the one that is peeled off first.
Subgraph prune_forest(const Problem& problem, std::span<const Vertex> vertices,
                      std::span<const Vertex> position, std::span<const Edge> forest) {
  const kernels::Team& team = problem.context.team;
  // The terminals at or behind each vertex, if they are active. Inactive ones change nothing for
  // the group that they would join, so they are forgotten.
  constexpr Vertex kInactive = kNoVertex;
  PageVector<Vertex> group = kernels::filled(team, vertices.size(), kInactive);
  for (Vertex index = 0; index < problem.terminals.size(); ++index) {
    group[position[problem.terminals[index]]] = index;
  }
  const ProperFunction::Merge merge = problem.demands->start();
  PageVector<Vertex> needed_stem = kernels::filled(team, vertices.size(), kNoVertex);
  std::vector<bool> stays(vertices.size());
  peel(
      team, kernels::kOneThread, vertices.size(), forest, [](Vertex /*leaf*/) { return true; },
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
  return what_stays(
      team, vertices, forest, [&](std::size_t v) -> bool { return stays[v]; },
      [&](Vertex u, Vertex v) { return needed_stem[u] == v || needed_stem[v] == u; });
}

}  // namespace

Subgraph mst_prune(const Problem& problem, const Subgraph& built) {
  if (built.vertices.empty()) return {};
  const PageVector<Vertex> position = positions_in(problem, built.vertices);
  const std::vector<Edge> spanning = kernels::minimum_spanning_forest(
      problem.context.team, static_cast<Vertex>(built.vertices.size()),
      induced_edges(problem, built, position));
  return problem.demands != nullptr ? prune_forest(problem, built.vertices, position, spanning)
                                    : prune_tree(problem, built.vertices, position, spanning);
}

}  // namespace orbweave::steiner
