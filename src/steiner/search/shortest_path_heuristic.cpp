#include "steiner/search/shortest_path_heuristic.hpp"

#include <utility>

namespace orbweave::steiner {
namespace {

struct AllTerminals {
  const SteinerView& graph;
  std::vector<Vertex> vertices;
  std::size_t missing = graph.terminals.size();

  [[nodiscard]] bool wants_path_of(Weight /*length*/) const { return missing > 0; }
  [[nodiscard]] bool takes_path(Vertex v, Weight /*length*/) const { return graph.is_terminal(v); }
  void on_join(Vertex v, bool is_known) {
    if (!is_known) vertices.push_back(v);
    if (graph.is_terminal(v)) --missing;
  }
};

}  // namespace

void PathGrower::start(Vertex root, std::span<const Vertex> known) {
  for (const Vertex v : labelled_) labels_[v] = {};
  heap_.clear();
  labelled_.assign(known.begin(), known.end());
  labelled_.push_back(root);
  for (const Vertex v : known) labels_[v].known = true;
}

void PathGrower::scan(const SteinerView& graph, Vertex v, WorkBudget& budget) {
  // Each new path may bring a hub nearer, and to scan it every time would be quadratic.
  constexpr std::uint8_t kMostScans = 16;
  const Label from = labels_[v];
  if (!from.joined && from.scans == kMostScans) return;
  ++labels_[v].scans;
  budget.spend(graph.degree(v) + kHeapSteps);
  graph.for_each_arc(v, [&](Vertex u, Weight edge) {
    Label& label = labels_[u];
    const Weight step = label.known ? (from.known ? 0 : edge) : edge + graph.weight(u);
    if (from.distance + step >= label.distance) return;
    if (label.parent == kNoVertex) labelled_.push_back(u);
    label.distance = from.distance + step;
    label.parent = v;
    heap_.push(label.distance, u);
  });
}

std::vector<Vertex> shortest_path_heuristic(const SteinerView& graph, std::span<const Vertex> known,
                                            WorkBudget& budget) {
  AllTerminals goal{graph, {known.begin(), known.end()}};
  PathGrower(graph.vertex_count()).grow(graph, graph.any_terminal(budget), known, goal, budget);
  return std::move(goal.vertices);
}

}  // namespace orbweave::steiner
