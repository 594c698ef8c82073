#include "steiner/reduce/reduced_cost_tests.hpp"

#include <algorithm>
#include <utility>

#include "kernels/min_heap.hpp"
#include "kernels/prefetch.hpp"

namespace orbweave::steiner {
namespace {

using Units = ReducedCostTests::Units;

constexpr Units kUnseen = Units{1} << 61;

// Dijkstra's algorithm along the rows, through the vertices that `admits(v, distance)`. A source
// begins at `lead_of(source)`.
template <typename LeadOf, typename Admits>
std::vector<Units> distances_from(const SteinerView& graph, std::span<const Units> costs,
                                  std::span<const Vertex> sources, const LeadOf& lead_of,
                                  WorkBudget& budget, const Admits& admits) {
  std::vector<Units> distances(graph.vertex_count(), kUnseen);
  kernels::MinHeap<Units> heap;
  for (const Vertex source : sources) heap.push(distances[source] = lead_of(source), source);
  while (!heap.empty() && !budget.stopped()) {
    const auto [distance, v] = heap.pop();
    if (distance != distances[v]) continue;

    budget.spend(graph.degree(v) + kHeapSteps);
    for (ArcIndex arc = graph.rows.offsets[v]; arc < graph.rows.offsets[v + 1]; ++arc) {
      const Vertex u = graph.rows.heads[arc];
      const Units further = distance + costs[arc];
      if (admits(u, further) && further < distances[u]) heap.push(distances[u] = further, u);
    }
  }

  return distances;
}

}  // namespace

bound::DualAscent start_ascent(const SteinerView& graph, Vertex root, Weight ceiling,
                               WorkBudget& budget, const bound::Prizes& prizes) {
  budget.expect_allocation(bound::DualAscent::bytes_for(
      graph.vertex_count(), graph.rows.heads.size() + 3 * prizes.amounts.size()));
  budget.spend(graph.size());
  return {budget.team(), {graph.rows.offsets, graph.rows.heads},
          root,          graph.terminals,
          ceiling,       arc_costs(graph),
          prizes};
}

Weight ascend_and_ease(const SteinerView& graph, bound::DualAscent& ascent, int easings,
                       Weight cutoff, bound::Aim aim, WorkBudget& budget) {
  for (Weight highest = 0;; --easings) {
    // An ascent is near-linear as a rule, so only one that is far out of line is cut short.
    ascent.ascend(budget.left() + 200 * graph.size(), budget, aim);
    highest = std::max(highest, ascent.bound());
    if (easings == 0 || budget.stopped() || highest > cutoff) return highest;
    budget.spend(graph.size());
    ascent.ease(budget.team(), arc_costs(graph));
  }
}

ReducedCostTests::ReducedCostTests(const SteinerView& graph, bound::DualBound dual, Weight cutoff,
                                   WorkBudget& budget)
    : graph_(graph), dual_(std::move(dual)) {
  lower_cutoff(cutoff);
  reverse_arcs(budget);
  const bool has_root = dual_.root != kNoVertex;
  const auto entry_of = [&](Vertex v) { return has_root ? 0 : entry_cost(v); };
  from_root_ =
      distances_from(graph, dual_.reduced_costs,
                     has_root ? std::span<const Vertex>(&dual_.root, 1) : graph.terminals, entry_of,
                     budget, [&](Vertex /*v*/, Units distance) { return distance <= room_; });
  reverse_arcs(budget);
  std::vector<Vertex> leaves(graph.terminals.begin(), graph.terminals.end());
  std::erase(leaves, dual_.root);
  to_terminal_ = distances_from(
      graph, dual_.reduced_costs, leaves, [](Vertex /*v*/) { return Units{0}; }, budget,
      [&](Vertex v, Units rest) { return from_root_[v] + rest <= room_; });
  budget.spend(2 * graph.size());
}

void ReducedCostTests::lower_cutoff(Weight cutoff) noexcept {
  room_ = std::min(room_, dual_.scale.to_units(cutoff) - dual_.bound);
}

// Rows ascend, so the arcs into a vertex come up in the order of its own row.
void ReducedCostTests::reverse_arcs(WorkBudget& budget) {
  constexpr Vertex kVerticesPerLook = 1 << 16;
  constexpr ArcIndex kLead = 24;
  const Csr& rows = graph_.rows;
  const std::span<Units> costs = dual_.reduced_costs;
  std::vector<ArcIndex> next(rows.offsets.begin(), rows.offsets.end());
  const auto next_ahead = [&](ArcIndex arc) -> const ArcIndex& {
    return next[rows.heads[std::min(arc, rows.heads.size() - 1)]];
  };
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (v > 0 && v % kVerticesPerLook == 0 && budget.stopped_now()) return;
    for (ArcIndex arc = next[v]; arc < rows.offsets[v + 1]; ++arc) {
      kernels::prefetch(&next_ahead(arc + 2 * kLead));
      kernels::prefetch(costs.data() + next_ahead(arc + kLead));
      std::swap(costs[arc], costs[next[rows.heads[arc]]++]);
    }
  }
}

std::vector<Vertex> ReducedCostTests::free_vertices() const {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (graph_.is_terminal(v) || from_root_[v] + to_terminal_[v] == 0) vertices.push_back(v);
  }
  return vertices;
}

std::vector<Fate> ReducedCostTests::fates(const NumberedEdges& edges) const {
  std::vector fates(edges.count, Fate::kDeleted);
  for (Vertex head = 0; head < graph_.vertex_count(); ++head) {
    for (ArcIndex arc = graph_.rows.offsets[head]; arc < graph_.rows.offsets[head + 1]; ++arc) {
      if (admits(head, arc)) fates[edges.of_arc[arc]] = Fate::kKept;
    }
  }
  return fates;
}

Vertex busiest_vertex(const SteinerView& graph, const ReducedCostTests& tests) {
  std::vector<std::size_t> scores(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (tests.from_root(v) + tests.to_terminal(v) > 0) continue;
    for (ArcIndex arc = graph.rows.offsets[v]; arc < graph.rows.offsets[v + 1]; ++arc) {
      if (tests.entering_cost(arc) > 0) continue;
      ++scores[v];
      ++scores[graph.rows.heads[arc]];
    }
  }
  Vertex best = kNoVertex;
  const auto rank = [&](Vertex v) { return std::pair(scores[v], graph.degree(v)); };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!graph.is_terminal(v) && (best == kNoVertex || rank(v) > rank(best))) best = v;
  }
  return best;
}

ReducedCostTests tests_of_ascent(const SteinerView& graph, Vertex root, Weight ceiling,
                                 Weight cutoff, int easings, WorkBudget& budget) {
  bound::DualAscent ascent = start_ascent(graph, root, ceiling, budget);
  ascend_and_ease(graph, ascent, easings, cutoff, bound::Aim::kPaths, budget);
  return {graph, std::move(ascent).conclude(), cutoff, budget};
}

}  // namespace orbweave::steiner
