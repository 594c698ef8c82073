// The Voronoi diagram of a tree gives each vertex its base, the nearest node of the tree. The
// vertices with one base are a cell. Building takes O(m log n).
//
// It is small, unlike kernels/voronoi.hpp, because a search runs many side by side. With a team, a
// large one is built by rounds of Bellman and Ford's algorithm.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kernels/groups.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

class VoronoiDiagram {
 public:
  struct Label {
    Weight distance = kernels::kInfinity;  ///< With the vertex's own weight; 0 in the tree.
    Vertex parent = kNoVertex;             ///< None in the tree.
    Node base = kNoNode;                   ///< None if it is out of reach.
  };

  explicit VoronoiDiagram(Vertex vertex_count) : labels_(vertex_count) {}

  /// Labels the vertices that a path of at most `radius`, before their own weight, reaches. Says
  /// whether it finished.
  bool assign(const SteinerView& graph, const SpannedTree& tree, Weight radius, WorkBudget& budget);

  [[nodiscard]] const Label& operator[](Vertex v) const noexcept { return labels_[v]; }
  /// The cells of the nodes from `first` to before `last`, as they were built.
  [[nodiscard]] std::span<const Vertex> members(Node first, Node last) const {
    return members_.range(first, last);
  }

 private:
  void start_from(const SpannedTree& tree, const kernels::Team& team);
  void spread_in_order(const SteinerView& graph, const SpannedTree& tree, Weight radius,
                       WorkBudget& budget);
  [[nodiscard]] bool spread_in_rounds(const SteinerView& graph, Weight radius, WorkBudget& budget);

  std::vector<Label> labels_;
  kernels::Groups members_;
  kernels::MinHeap<Weight> heap_;
};

/// Lowers `label`, that of `arc.v`, if the way from `arc.u` and its label `from` is shorter. Says
/// whether it did.
inline bool relax(const SteinerView& graph, const Edge& arc, const VoronoiDiagram::Label& from,
                  Weight radius, VoronoiDiagram::Label& label) {
  const Weight reach = from.distance + arc.weight;
  if (reach >= label.distance || reach > radius || reach + graph.weight(arc.v) >= label.distance)
    return false;
  label = {reach + graph.weight(arc.v), arc.u, from.base};
  return true;
}

/// The best label that the neighbours of `v` give it, which is none beyond the radius.
template <typename Labels>
[[nodiscard]] VoronoiDiagram::Label offer_to(const SteinerView& graph, const Labels& labels,
                                             Vertex v, Weight radius, WorkBudget& budget) {
  Weight reach = kernels::kInfinity;
  Vertex parent = kNoVertex;
  budget.spend(graph.degree(v) + 2);
  graph.for_each_arc(v, [&](Vertex u, Weight edge) {
    const Weight through = labels[u].distance + edge;
    parent = through < reach ? u : parent;
    reach = std::min(reach, through);
  });
  if (reach > radius || parent == kNoVertex) return {};
  return {reach + graph.weight(v), parent, labels[parent].base};
}

/// What the path from base to base over an edge costs.
template <typename Labels>
[[nodiscard]] Weight cost_over(const Labels& labels, const Edge& edge) noexcept {
  return labels[edge.u].distance + edge.weight + labels[edge.v].distance;
}

}  // namespace orbweave::steiner
