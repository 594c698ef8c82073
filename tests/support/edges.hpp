// A graph as the list that would make it again.
#pragma once

#include <vector>

#include "kernels/graph_view.hpp"

namespace orbweave {

/// Each edge once, with u < v, in ascending order.
inline std::vector<Edge> edges_of(const GraphView& graph) {
  std::vector<Edge> edges;
  const Csr& csr = graph.csr();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (ArcIndex arc = csr.offsets[v]; arc < csr.offsets[v + 1]; ++arc) {
      if (v < csr.heads[arc]) edges.push_back({v, csr.heads[arc], csr.edge_weights[arc]});
    }
  }
  return edges;
}

/// For the public functions. It borrows the view's arrays, and checks them.
inline Graph graph_of(const GraphView& view) {
  Csr csr = view.csr();
  if (!view.has_vertex_weights()) csr.vertex_weights = {};
  return Graph::borrow(csr, /*threads=*/1);
}

}  // namespace orbweave
