#include "steiner/search/shortest_path_heuristic.hpp"

#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {

std::vector<Vertex> shortest_path_heuristic(const SteinerView& graph, std::span<const Vertex> known,
                                            WorkBudget& budget) {
  // Each new path may bring a hub nearer, and to scan it every time would be quadratic.
  constexpr std::uint8_t kMostScans = 16;
  struct Label {
    Weight distance = kernels::kInfinity;
    Vertex parent = kNoVertex;
    bool known = false;
    bool joined = false;
    std::uint8_t scans = 0;
  };
  std::vector<Label> labels(graph.vertex_count());
  for (const Vertex v : known) labels[v].known = true;
  std::vector<Vertex> vertices(known.begin(), known.end());
  std::size_t missing = graph.terminals.size();
  kernels::MinHeap<Weight> heap;

  const auto join = [&](Vertex end) {
    for (Vertex v = end; v != kNoVertex && !labels[v].joined; v = labels[v].parent) {
      labels[v].joined = true;
      labels[v].distance = 0;
      if (!labels[v].known) vertices.push_back(v);
      if (graph.is_terminal(v)) --missing;
      heap.push(0, v);
    }
  };

  join(graph.any_terminal(budget));
  while (missing > 0 && !heap.empty() && !budget.stopped()) {
    const auto [distance, v] = heap.pop();
    const Label from = labels[v];
    if (distance != from.distance) continue;
    if (graph.is_terminal(v) && !from.joined) {
      join(v);
      continue;
    }
    if (!from.joined && from.scans == kMostScans) continue;
    ++labels[v].scans;
    budget.spend(graph.degree(v) + kHeapSteps);
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      Label& label = labels[u];
      const Weight step = label.known ? (from.known ? 0 : edge) : edge + graph.weight(u);
      if (from.distance + step >= label.distance) return;
      label.distance = from.distance + step;
      label.parent = v;
      heap.push(label.distance, u);
    });
  }
  return vertices;
}

}  // namespace orbweave::steiner
