// A solution of the bidirected cut relaxation, and the trees and branchings that it suggests.
#pragma once

#include <span>
#include <vector>

#include "steiner/view.hpp"

namespace orbweave::steiner {

class FractionalTree {
 public:
  /// Row v of `values` has the arcs that enter v.
  FractionalTree(const SteinerView& graph, std::span<const double> values)
      : graph_(graph), values_(values) {}

  /// How far it enters a vertex, from 0 to 1, and how much leaves that.
  [[nodiscard]] double entering(Vertex v) const;
  [[nodiscard]] double leaving(Vertex v) const;

  /// The shortest-path heuristic, where it pays only for what is lacking of an edge or a vertex.
  [[nodiscard]] std::vector<Vertex> guided_paths(WorkBudget& budget) const;
  /// A vertex that is no terminal, or kNoVertex if none is fractional.
  [[nodiscard]] Vertex branching_vertex() const;

 private:
  SteinerView graph_;
  std::span<const double> values_;
};

}  // namespace orbweave::steiner
