// The components of a subgraph, by concurrent union-find. Two arcs of each vertex are usually
// enough to form most of the largest component, whose vertices then need not read their rows: an
// edge that leaves it is seen from its other end. O(m log n) work at worst, and often O(n). Source:
// Sutton, Ben-Nun and Barak, "Optimizing parallel graph connectivity computation via subgraph
// sampling", 2018.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "kernels/rows.hpp"
#include "kernels/shared_sets.hpp"

namespace orbweave::kernels {

/// An element of the set that a sample shows to be the largest.
[[nodiscard]] inline Vertex sample_largest_set(SharedSets& sets, std::size_t size) {
  std::array<Vertex, 32> roots{};
  for (std::size_t index = 0; index < roots.size(); ++index)
    roots[index] = sets.find(static_cast<Vertex>(index * size / roots.size()));
  return std::ranges::max(roots, {}, [&](Vertex root) { return std::ranges::count(roots, root); });
}

/// Has `link(v, u)` unite the ends of each edge of the subgraph in `sets`, where vertex v is the
/// element `element_of(v)`. `link` must ignore the other edges, from either end. Which edges it is
/// called for is a matter of chance, but the sets that result are not.
template <typename ElementOf, typename Link>
void link_components(const Team& team, const Csr& graph, SharedSets& sets,
                     const ElementOf& element_of, const Link& link) {
  const std::size_t size = graph.offsets.size() - 1;
  for_indices(team, size, [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    if (degree(graph, v) > 0) link(v, graph.heads[graph.offsets[v]]);
    if (degree(graph, v) > 1) link(v, graph.heads[graph.offsets[v] + 1]);
  });
  // Any set gives the right result, and on a tiny graph the sample would cost more than it saves.
  constexpr std::size_t kLeastSampled = 1024;
  const Vertex largest = size < kLeastSampled ? 0 : sample_largest_set(sets, size);
  for_rows(team, graph.offsets, [&](Vertex v) {
    if (degree(graph, v) <= 2 || sets.find(element_of(v)) == sets.find(largest)) return;
    for (ArcIndex arc = graph.offsets[v] + 2; arc < graph.offsets[v + 1]; ++arc)
      link(v, graph.heads[arc]);
  });
}

/// The components of the edges for which the symmetric `keeps(v, u)` is true.
template <typename Keeps>
[[nodiscard]] SharedSets components_of(const Team& team, const Csr& graph, const Keeps& keeps) {
  SharedSets sets(team, static_cast<Vertex>(graph.offsets.size() - 1));
  link_components(
      team, graph, sets, [](Vertex v) { return v; },
      [&](Vertex v, Vertex u) {
        if (keeps(v, u)) sets.unite(v, u);
      });
  return sets;
}

}  // namespace orbweave::kernels
