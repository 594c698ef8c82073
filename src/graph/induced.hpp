// A small part of a graph as a graph of its own, in time that follows the part.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "graph/owned_csr.hpp"
#include "kernels/graph_view.hpp"
#include "kernels/vertex_numbers.hpp"

namespace orbweave::graph {

/// Its vertices keep their order.
class InducedGraph {
 public:
  /// `vertices` are distinct, and in ascending order.
  InducedGraph(const GraphView& whole, std::vector<Vertex> vertices)
      : originals_(std::move(vertices)),
        integral_(whole.has_integer_weights()),
        has_vertex_weights_(whole.has_vertex_weights()) {
    for (const Vertex v : originals_) numbers_.insert(v);
    for (const Vertex v : originals_) {
      const std::span<const Vertex> row = whole.neighbours(v);
      for (std::size_t place = 0; place < row.size(); ++place) {
        if (const Vertex head = number_of(row[place]); head != kNoVertex)
          rows_.add_arc(head, whole.edge_weights(v)[place]);
      }
      rows_.end_row(whole.vertex_weight(v));
    }
  }

  [[nodiscard]] GraphView view() const {
    return GraphView(rows_.view(), integral_, has_vertex_weights_);
  }
  /// For each of its vertices, the one of the whole graph.
  [[nodiscard]] std::span<const Vertex> originals() const noexcept { return originals_; }
  /// The inverse. It is kNoVertex for a vertex outside.
  [[nodiscard]] Vertex number_of(Vertex original) const noexcept {
    return numbers_.number_of(original);
  }
  [[nodiscard]] std::vector<Vertex> numbers_of(std::span<const Vertex> originals) const {
    std::vector<Vertex> numbers(originals.size());
    std::ranges::transform(originals, numbers.begin(), [&](Vertex v) { return number_of(v); });
    return numbers;
  }

 private:
  std::vector<Vertex> originals_;
  kernels::VertexNumbers numbers_;
  OwnedCsr rows_;
  bool integral_;
  bool has_vertex_weights_;
};

}  // namespace orbweave::graph
