// The arrays behind a `Csr`, for every graph that the library builds.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/buffer.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::graph {

/// Either size the arrays and fill them in any order, or add the rows one after another. An array
/// of weights stays empty if the graph's user reads none.
struct OwnedCsr {
  kernels::PageVector<ArcIndex> offsets{0};
  kernels::PageVector<Vertex> heads;
  kernels::PageVector<Weight> edge_weights;
  kernels::PageVector<Weight> vertex_weights;

  void add_arc(Vertex head) { heads.push_back(head); }
  void add_arc(Vertex head, Weight weight) {
    heads.push_back(head);
    edge_weights.push_back(weight);
  }

  /// The arcs that were added since the last call are the row of the next vertex.
  void end_row() { offsets.push_back(heads.size()); }
  void end_row(Weight vertex_weight) {
    end_row();
    vertex_weights.push_back(vertex_weight);
  }

  /// Valid until an array grows. Moving the owner does not affect it.
  [[nodiscard]] Csr view() const { return view(vertex_weights); }
  [[nodiscard]] Csr view(std::span<const Weight> other_vertex_weights) const {
    return {offsets, heads, edge_weights, other_vertex_weights};
  }
};

}  // namespace orbweave::graph
