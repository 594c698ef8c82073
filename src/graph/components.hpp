// Which component each vertex lies in.
#pragma once

#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::graph {

/// Components are numbered from 0, in the order of their lowest vertices.
class ComponentMap {
 public:
  /// Takes nearly linear time at worst, and on most graphs reads only two arcs of most rows.
  ComponentMap(const kernels::Team& team, const Graph& graph);

  [[nodiscard]] Vertex count() const noexcept { return count_; }
  [[nodiscard]] Vertex operator[](Vertex v) const noexcept { return count_ == 1 ? 0 : labels_[v]; }
  /// The number of vertices in each component.
  [[nodiscard]] std::vector<Vertex> sizes() const;
  /// The same for some of them. It takes O(n), unless the sizes are kept.
  [[nodiscard]] std::vector<Vertex> sizes_of(std::span<const Vertex> components) const;
  /// For a map that serves many solves.
  void keep_sizes() { kept_sizes_ = sizes(); }

 private:
  Vertex vertex_count_;
  Vertex count_;
  kernels::Buffer<Vertex> labels_;  // Not kept for a connected graph.
  std::vector<Vertex> kept_sizes_;
};

}  // namespace orbweave::graph
