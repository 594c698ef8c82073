#include "kernels/cut_vertices.hpp"

#include <algorithm>
#include <atomic>
#include <vector>

#include "kernels/link_components.hpp"
#include "kernels/rooted_tree.hpp"

namespace orbweave::kernels {
namespace {

// Which tree it is depends on the timing of the threads. The cut vertices do not.
PageVector<Edge> any_spanning_tree(const Team& team, const Csr& graph) {
  const auto size = static_cast<Vertex>(graph.offsets.size() - 1);
  SharedSets sets(team, size);
  // Every vertex but 0 ceases to be a root once, and keeps the edge that made it so.
  PageVector<Edge> edges(size - 1);
  link_components(
      team, graph, sets, [](Vertex v) { return v; },
      [&](Vertex v, Vertex u) {
        if (const Vertex absorbed = sets.absorb(v, u); absorbed != kNoVertex)
          edges[absorbed - 1] = {v, u, 0};
      });
  return edges;
}

// The lowest and the highest position that some edges lead to.
struct Reach {
  Vertex low;
  Vertex high;

  void include(Reach other) noexcept {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
};

constexpr Reach kNoReach{kNoVertex, 0};

// Turns the reach of each position into that of its subtree. A subtree is a range of positions. The
// part that lies in its own block comes from the children, and the rest from the blocks' prefixes.
void gather_subtrees(const Team& team, std::span<const RootedNode> nodes,
                     std::span<Reach> reaches) {
  PageVector<Reach> prefixes(nodes.size());
  for_blocks(team, nodes.size(), [&](std::size_t begin, std::size_t end) {
    Reach prefix = kNoReach;
    for (std::size_t position = begin; position < end; ++position) {
      prefix.include(reaches[position]);
      prefixes[position] = prefix;
    }
  });
  for_blocks(team, nodes.size(), [&](std::size_t begin, std::size_t end) {
    // The subtrees that pass the end of the block are nested, so each covers more whole blocks.
    Reach covered = kNoReach;
    std::size_t covered_end = end;
    for (std::size_t position = end; position-- > begin;) {
      const RootedNode& node = nodes[position];
      if (node.end > end) {
        for (; covered_end + kBlockSize < node.end; covered_end += kBlockSize)
          covered.include(prefixes[covered_end + kBlockSize - 1]);
        reaches[position].include(covered);
        reaches[position].include(prefixes[node.end - 1]);
      }
      if (node.parent >= begin) reaches[node.parent].include(reaches[position]);
    }
  });
}

// The components of the skeleton, as sets of positions.
SharedSets link_skeleton(const Team& team, const Csr& graph, std::span<const RootedNode> nodes,
                         std::span<const Vertex> position_of, OnWork on_work) {
  PageVector<Reach> reaches(nodes.size());
  for_rows(team, graph.offsets, [&](Vertex v) {
    Reach reach{position_of[v], position_of[v]};
    for (const Vertex u : graph.heads.subspan(graph.offsets[v], degree(graph, v)))
      reach.include({position_of[u], position_of[u]});
    reaches[position_of[v]] = reach;
  });
  on_work(graph.heads.size());
  gather_subtrees(team, nodes, reaches);

  SharedSets skeleton(team, static_cast<Vertex>(nodes.size()));
  for_indices(team, nodes.size(), [&](std::size_t position) {
    const Vertex parent = nodes[position].parent;
    if (reaches[position].low < parent || reaches[position].high >= nodes[parent].end)
      skeleton.unite(static_cast<Vertex>(position), parent);
  });
  link_components(
      team, graph, skeleton, [&](Vertex v) { return position_of[v]; },
      [&](Vertex v, Vertex u) {
        const auto [earlier, later] = std::minmax(position_of[v], position_of[u]);
        if (later >= nodes[earlier].end) skeleton.unite(earlier, later);
      });
  return skeleton;
}

}  // namespace

PageVector<std::uint8_t> cut_vertices(const Team& team, const Csr& graph,
                                      std::span<const Vertex> required, OnWork on_work) {
  const auto size = static_cast<Vertex>(graph.offsets.size() - 1);
  PageVector<std::uint8_t> cuts = filled<std::uint8_t>(team, size, 0);
  if (size <= 2) return cuts;
  const PageVector<RootedNode> nodes = [&] {
    const PageVector<Edge> edges = any_spanning_tree(team, graph);
    on_work(size);
    return root_tree(team, size, edges, 0);
  }();
  on_work(size);
  PageVector<Vertex> position_of(size);
  for_indices(team, size, [&](std::size_t position) {
    position_of[nodes[position].vertex] = static_cast<Vertex>(position);
  });
  SharedSets skeleton = link_skeleton(team, graph, nodes, position_of, on_work);
  on_work(size);

  PageVector<Vertex> required_before =
      filled<Vertex>(team, size + std::size_t{1}, required.empty() ? 1 : 0);
  for_indices(team, required.size(),
              [&](std::size_t index) { required_before[position_of[required[index]]] = 1; });
  exclusive_scan(team, std::span(required_before));

  // Without the vertex that a component hangs on, the subtrees of its children there come loose.
  PageVector<Vertex> loose = filled<Vertex>(team, size, 0);
  for_indices(team, size, [&](std::size_t position) {
    const RootedNode& node = nodes[position];
    const Vertex component = skeleton.find(static_cast<Vertex>(position));
    if (component == skeleton.find(node.parent)) return;
    std::atomic_ref(loose[component])
        .fetch_add(required_before[node.end] - required_before[position],
                   std::memory_order_relaxed);
  });
  for_indices(team, size, [&](std::size_t component) {
    if (loose[component] == 0) return;
    const Vertex head = nodes[component].parent;
    const Vertex others =
        required_before[size] - (required_before[head + 1] - required_before[head]);
    if (loose[component] < others) store_relaxed(cuts[nodes[head].vertex], 1);
  });
  return cuts;
}

}  // namespace orbweave::kernels
