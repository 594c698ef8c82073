#include "steiner/search/voronoi_diagram.hpp"

#include <algorithm>

namespace orbweave::steiner {

bool VoronoiDiagram::assign(const SteinerView& graph, const SpannedTree& tree, Weight radius,
                            WorkBudget& budget) {
  const auto ignore = [](Vertex /*v*/, Vertex /*u*/, Weight /*edge*/) {};
  std::ranges::fill(labels_, Label{});
  for (Node node = 0; node < tree.size(); ++node) labels_[tree[node].vertex] = {0, kNoVertex, node};
  for (Node node = 0; node < tree.size(); ++node) {
    relax(graph, tree[node].vertex, radius, budget, ignore);
  }
  spread(graph, radius, budget, ignore);
  members_.assign(labels_.size(), tree.size(), [&](Vertex v) { return labels_[v].base; });
  budget.spend(labels_.size());
  return !budget.stopped();
}

void VoronoiDiagram::vacate(Node first, Node last) {
  for (const Vertex v : members(first, last)) {
    vacated_.emplace_back(v, std::exchange(labels_[v], Label{}));
  }
}

void VoronoiDiagram::enter_from_outside(const SteinerView& graph, Vertex v, Weight radius,
                                        WorkBudget& budget) {
  Weight reach = kernels::kInfinity;
  Vertex parent = kNoVertex;
  budget.spend(graph.degree(v) + 2);
  graph.for_each_arc(v, [&](Vertex u, Weight edge) {
    const Weight through = labels_[u].distance + edge;
    parent = through < reach ? u : parent;
    reach = std::min(reach, through);
  });
  if (reach <= radius) {
    entered_.emplace_back(v, Label{reach + graph.weight(v), parent, labels_[parent].base});
  }
}

void VoronoiDiagram::restore() {
  for (const auto& [v, label] : vacated_) labels_[v] = label;
  vacated_.clear();
}

}  // namespace orbweave::steiner
