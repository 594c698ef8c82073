#include "steiner/search/slacks.hpp"

#include <algorithm>
#include <utility>

#include "kernels/min_heap.hpp"
#include "kernels/prefetch.hpp"

namespace orbweave::steiner {
namespace {

using Units = Slacks::Units;

constexpr Units kUnseen = Units{1} << 61;

// Dijkstra's algorithm along the rows, through the vertices that `admits(v, distance)`.
template <typename Admits>
std::vector<Units> distances_from(const WorkGraph& graph, std::span<const Units> costs,
                                  std::span<const Vertex> sources, Vertex most_vertices,
                                  Effort& effort, const Admits& admits) {
  std::vector<Units> distances(graph.vertex_count(), kUnseen);
  kernels::MinHeap<Units> heap;
  for (const Vertex source : sources) heap.push(distances[source] = 0, source);
  while (!heap.empty() && most_vertices > 0 && !effort.stopped()) {
    const auto [distance, v] = heap.pop();
    if (distance != distances[v]) continue;
    if (distance > 0) --most_vertices;
    effort.spend(graph.degree(v) + kHeapSteps);
    for (ArcIndex arc = graph.rows.offsets[v]; arc < graph.rows.offsets[v + 1]; ++arc) {
      const Vertex u = graph.rows.heads[arc];
      const Units further = distance + costs[arc];
      if (admits(u, further) && further < distances[u]) heap.push(distances[u] = further, u);
    }
  }
  while (!heap.empty()) {
    const auto [distance, v] = heap.pop();
    if (distance == distances[v]) distances[v] = kUnseen;
  }
  return distances;
}

auto arc_costs(const WorkGraph& graph) {
  return [&graph](Vertex head, ArcIndex arc) {
    return graph.rows.edge_weights[arc] + graph.weight(head);
  };
}

}  // namespace

search::DualAscent start_ascent(const WorkGraph& graph, Weight ceiling, Effort& effort) {
  effort.spend(graph.size());
  return {{graph.rows.offsets, graph.rows.heads},
          graph.any_terminal(effort),
          graph.terminals,
          ceiling,
          arc_costs(graph)};
}

void ease_ascent(const WorkGraph& graph, search::DualAscent& ascent, Effort& effort) {
  effort.spend(graph.size());
  ascent.ease(graph.terminals, arc_costs(graph));
}

Slacks::Slacks(const WorkGraph& graph, search::DualAscent ascent, Units most, Vertex most_vertices,
               Effort& effort)
    : graph_(graph) {
  const Vertex root = ascent.root();
  reduced_ = std::move(ascent).take_reduced_costs();
  reverse_arcs(effort);
  from_root_ = distances_from(graph, reduced_, {&root, 1}, most_vertices, effort,
                              [&](Vertex /*v*/, Units distance) { return distance <= most; });
  reverse_arcs(effort);
  std::vector<Vertex> leaves(graph.terminals.begin(), graph.terminals.end());
  std::erase(leaves, root);
  to_terminal_ = distances_from(graph, reduced_, leaves, kNoVertex, effort,
                                [&](Vertex v, Units rest) { return from_root_[v] + rest <= most; });
  effort.spend(2 * graph.size());
}

// Rows rise, so the arcs into a vertex come up in the order of its own row.
void Slacks::reverse_arcs(Effort& effort) {
  constexpr Vertex kVerticesPerLook = 1 << 16;
  constexpr ArcIndex kLead = 24;
  const Csr& rows = graph_.rows;
  std::vector<ArcIndex> next(rows.offsets.begin(), rows.offsets.end());
  const auto next_ahead = [&](ArcIndex arc) -> const ArcIndex& {
    return next[rows.heads[std::min(arc, rows.heads.size() - 1)]];
  };
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v > 0 && v % kVerticesPerLook == 0 && effort.stopped_now()) return;
    for (ArcIndex arc = next[v]; arc < rows.offsets[v + 1]; ++arc) {
      kernels::prefetch(&next_ahead(arc + 2 * kLead));
      kernels::prefetch(reduced_.data() + next_ahead(arc + kLead));
      std::swap(reduced_[arc], reduced_[next[rows.heads[arc]]++]);
    }
  }
}

std::vector<Vertex> Slacks::vertices_within(Units most) const {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    const Units slack = from_root_[v] + to_terminal_[v];
    if (graph_.is_terminal(v) || (slack < kUnseen && slack <= most)) vertices.push_back(v);
  }
  return vertices;
}

std::vector<Minor::Fate> Slacks::fates_within(const Minor& minor, Units most) const {
  std::vector fates(minor.edge_count(), Minor::Fate::kDeleted);
  for (Vertex head = 0; head < graph_.vertex_count(); ++head) {
    for (ArcIndex arc = graph_.rows.offsets[head]; arc < graph_.rows.offsets[head + 1]; ++arc) {
      if (from_root_[graph_.rows.heads[arc]] + reduced_[arc] + to_terminal_[head] <= most) {
        fates[minor.edge_of(arc)] = Minor::Fate::kKept;
      }
    }
  }
  return fates;
}

}  // namespace orbweave::steiner
