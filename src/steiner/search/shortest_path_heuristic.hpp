// The shortest-path heuristic grows a tree from a random terminal. It adds a shortest path to the
// nearest terminal outside the tree, until all are in. One run of Dijkstra's algorithm is enough,
// because the vertices of each new path become sources in it.
// Source: Takahashi and Matsuyama, "An approximate solution for the Steiner problem in graphs",
// 1980.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

/// Returns `known` and the tree's vertices. What lies within `known` is free, so it mends a set
/// that falls short. Terminals are missing if no path reaches them, or if the run is stopped.
[[nodiscard]] std::vector<Vertex> shortest_path_heuristic(const SteinerView& graph,
                                                          std::span<const Vertex> known,
                                                          WorkBudget& budget);

/// The same for any rule that says where paths are to go. It serves many runs in graphs of one
/// size, and each takes time only for the vertices that it reaches.
class PathGrower {
 public:
  explicit PathGrower(Vertex vertex_count) : labels_(vertex_count) {}

  /// The goal hears and answers:
  ///   wants_path_of(length)  whether to go on, now that no path is shorter;
  ///   takes_path(v, length)  whether the path to `v` is to join the tree;
  ///   on_join(v, is_known)   of each vertex that joins the tree, and first of the root.
  template <typename Goal>
  void grow(const SteinerView& graph, Vertex root, std::span<const Vertex> known, Goal& goal,
            WorkBudget& budget) {
    start(root, known);
    join(root, goal);
    while (!heap_.empty() && goal.wants_path_of(heap_.top().key) && !budget.stopped()) {
      const auto [distance, v] = heap_.pop();
      if (distance != labels_[v].distance) continue;
      if (!labels_[v].joined && goal.takes_path(v, distance)) {
        join(v, goal);
      } else {
        scan(graph, v, budget);
      }
    }
  }

 private:
  struct Label {
    Weight distance = kernels::kInfinity;
    Vertex parent = kNoVertex;
    bool known = false;
    bool joined = false;
    std::uint8_t scans = 0;
  };

  void start(Vertex root, std::span<const Vertex> known);
  void scan(const SteinerView& graph, Vertex v, WorkBudget& budget);

  template <typename Goal>
  void join(Vertex end, Goal& goal) {
    for (Vertex v = end; v != kNoVertex && !labels_[v].joined; v = labels_[v].parent) {
      labels_[v].joined = true;
      labels_[v].distance = 0;
      goal.on_join(v, labels_[v].known);
      heap_.push(0, v);
    }
  }

  std::vector<Label> labels_;
  std::vector<Vertex> labelled_;
  kernels::MinHeap<Weight> heap_;
};

}  // namespace orbweave::steiner
