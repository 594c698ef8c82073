// The vertices that an answer must serve, as `VerifyOptions::components` defines it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"

namespace orbweave::verify {

/// Disjoint parts, each of which gets an answer of its own. Under `Components::kOne` the whole
/// graph is one part, connected or not. Otherwise each part is a component.
class Scope {
 public:
  /// The whole graph.
  Scope() = default;
  /// `required` must be vertices of the graph. Unset, it is all of them.
  Scope(const Graph& graph, std::optional<std::span<const Vertex>> required, Components components);

  [[nodiscard]] bool contains(Vertex v) const { return part(v) != kNoVertex; }
  /// The lowest vertex in the part of `v`, or `kNoVertex` if it lies in none.
  [[nodiscard]] Vertex part(Vertex v) const { return part_.empty() ? 0 : part_[v]; }

 private:
  std::vector<Vertex> part_;
};

}  // namespace orbweave::verify
