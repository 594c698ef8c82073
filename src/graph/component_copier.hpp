// A component as a graph of its own.
#pragma once

#include <span>
#include <vector>

#include "graph/build.hpp"
#include "graph/components.hpp"
#include "kernels/graph_view.hpp"

namespace orbweave::graph {

/// The vertices of each component, in ascending order.
class ComponentLists {
 public:
  explicit ComponentLists(const ComponentMap& map);

  [[nodiscard]] std::span<const Vertex> operator[](Vertex component) const {
    return members_.span().subspan(starts_[component], starts_[component + 1] - starts_[component]);
  }
  /// Where a vertex stands in the list of its component.
  [[nodiscard]] Vertex position(Vertex v) const { return positions_[v]; }

 private:
  std::vector<Vertex> starts_;
  kernels::Buffer<Vertex> members_;
  kernels::Buffer<Vertex> positions_;
};

/// It keeps its arrays from one copy to the next, which makes tiny components cheap.
class ComponentCopier {
 public:
  ComponentCopier(const GraphView& whole, const ComponentLists& lists)
      : whole_(whole), lists_(lists) {}

  /// Vertex i of the copy is `lists[component][i]`. It borrows the copier's arrays, and so lasts
  /// until the next call.
  [[nodiscard]] GraphView copy(const kernels::Team& team, Vertex component);

 private:
  GraphView whole_;
  const ComponentLists& lists_;
  OwnedCsr rows_;
};

}  // namespace orbweave::graph
