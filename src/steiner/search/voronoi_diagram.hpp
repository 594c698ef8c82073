// The Voronoi diagram of a tree gives each vertex its base, the nearest node of the tree. The
// vertices with one base are a cell. The diagram can be repaired temporarily, as if some nodes had
// left the tree. Building takes O(m log n), and a repair takes the same in the size of their cells.
//
// It is serial and small, unlike kernels/voronoi.hpp, because a search runs many side by side.
#pragma once

#include <span>
#include <utility>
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

  /// Unlabels the cells of those nodes.
  void vacate(Node first, Node last);

  /// Gives what was vacated to the other cells, within `radius`. Each arc from a vertex that is
  /// labelled anew to another cell goes to `on_border(vertex, neighbour, edge_weight)`; a label
  /// that is not final by then can only fall.
  template <typename OnBorder>
  void refill(const SteinerView& graph, Weight radius, WorkBudget& budget,
              const OnBorder& on_border) {
    for (const auto& [v, saved] : vacated_) enter_from_outside(graph, v, radius, budget);
    // They get their labels only now, so that none has taken another's for a final one.
    for (const auto& [v, label] : entered_) {
      labels_[v] = label;
      heap_.push(label.distance, v);
    }
    entered_.clear();
    spread(graph, radius, budget, on_border);
  }

  /// Takes back `vacate` and `refill`.
  void restore();

 private:
  void enter_from_outside(const SteinerView& graph, Vertex v, Weight radius, WorkBudget& budget);

  template <typename OnBorder>
  void spread(const SteinerView& graph, Weight radius, WorkBudget& budget,
              const OnBorder& on_border) {
    while (!heap_.empty() && !budget.stopped()) {
      const auto [distance, v] = heap_.pop();
      if (distance == labels_[v].distance) relax(graph, v, radius, budget, on_border);
    }
    heap_.clear();
  }

  template <typename OnBorder>
  void relax(const SteinerView& graph, Vertex v, Weight radius, WorkBudget& budget,
             const OnBorder& on_border) {
    const Label from = labels_[v];
    budget.spend(graph.degree(v) + kHeapSteps);
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      Label& label = labels_[u];
      const Weight reach = from.distance + edge;
      if (reach < label.distance && reach <= radius && reach + graph.weight(u) < label.distance) {
        label = {reach + graph.weight(u), v, from.base};
        heap_.push(label.distance, u);
      } else if (label.base != from.base && label.base != kNoNode) {
        on_border(v, u, edge);
      }
    });
  }

  std::vector<Label> labels_;
  kernels::Groups members_;
  std::vector<std::pair<Vertex, Label>> vacated_;
  std::vector<std::pair<Vertex, Label>> entered_;
  kernels::MinHeap<Weight> heap_;
};

}  // namespace orbweave::steiner
