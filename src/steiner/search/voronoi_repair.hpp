// The Voronoi diagram of a tree, as if some nodes had left it. Only the labels of their cells
// change, and a repair keeps those apart. So threads share one diagram. A repair's time, O(m log
// n), follows the size of the cells, and in a large graph so does its memory.
#pragma once

#include <utility>
#include <vector>

#include "kernels/min_heap.hpp"
#include "kernels/vertex_numbers.hpp"
#include "steiner/search/voronoi_diagram.hpp"

namespace orbweave::steiner {

class VoronoiRepair {
 public:
  using Label = VoronoiDiagram::Label;

  VoronoiRepair(const SteinerView& graph, const VoronoiDiagram& diagram)
      : graph_(graph), diagram_(diagram), vacated_(graph.vertex_count()) {}

  [[nodiscard]] const Label& operator[](Vertex v) const noexcept {
    const Vertex number = vacated_.number_of(v);
    return number == kNoVertex ? diagram_[v] : labels_[number];
  }

  /// Unlabels the cells of the nodes from `first` to before `last`.
  void vacate(Node first, Node last) {
    for (const Vertex v : diagram_.members(first, last)) vacated_.insert(v);
    labels_.resize(vacated_.size());
  }

  /// Gives what was vacated to the other cells, within `radius`. Each arc from a vertex that is
  /// labelled anew to another cell goes to `on_border(arc)`; a label that is not final by then can
  /// only fall.
  template <typename OnBorder>
  void refill(Weight radius, WorkBudget& budget, const OnBorder& on_border) {
    enter_from_outside(radius, budget);
    while (!heap_.empty() && !budget.stopped()) {
      const auto [distance, number] = heap_.pop();
      if (distance == labels_[number].distance) scan(number, radius, budget, on_border);
    }
    heap_.clear();
  }

  /// Takes back `vacate` and `refill`.
  void restore() {
    vacated_.clear();
    labels_.clear();
  }

 private:
  // The labels are set only at the end, so that none is taken for a final one.
  void enter_from_outside(Weight radius, WorkBudget& budget) {
    offers_.clear();
    for (Vertex number = 0; number < vacated_.size(); ++number) {
      offers_.push_back(offer_to(graph_, *this, vacated_.vertex_at(number), radius, budget));
      if (offers_.back().parent != kNoVertex) heap_.push(offers_.back().distance, number);
    }
    std::swap(labels_, offers_);
  }

  template <typename OnBorder>
  void scan(Vertex number, Weight radius, WorkBudget& budget, const OnBorder& on_border) {
    const Vertex v = vacated_.vertex_at(number);
    const Label from = labels_[number];
    budget.spend(graph_.degree(v) + kHeapSteps);
    graph_.for_each_arc(v, [&](Vertex u, Weight edge) {
      const Vertex other = vacated_.number_of(u);
      if (other != kNoVertex && relax(graph_, {v, u, edge}, from, radius, labels_[other])) {
        heap_.push(labels_[other].distance, other);
        return;
      }
      const Node base = (other == kNoVertex ? diagram_[u] : labels_[other]).base;
      if (base != from.base && base != kNoNode) on_border(Edge{v, u, edge});
    });
  }

  const SteinerView& graph_;
  const VoronoiDiagram& diagram_;
  kernels::VertexNumbers vacated_;
  std::vector<Label> labels_;  // By those numbers.
  std::vector<Label> offers_;
  kernels::MinHeap<Weight> heap_;
};

}  // namespace orbweave::steiner
