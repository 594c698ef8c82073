// The vertices that an answer must serve, as `VerifyOptions::components` defines it.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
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
  Scope(const kernels::Team& team, const Graph& graph,
        std::optional<std::span<const Vertex>> required, Components components);

  [[nodiscard]] bool contains(Vertex v) const { return part(v) != kNoVertex; }
  /// The lowest vertex in the part of `v`, or `kNoVertex` if it lies in none.
  [[nodiscard]] Vertex part(Vertex v) const { return part_.empty() ? 0 : part_[v]; }
  /// Each part is below this.
  [[nodiscard]] std::size_t part_limit() const { return std::max<std::size_t>(1, part_.size()); }

 private:
  kernels::PageVector<Vertex> part_;
};

}  // namespace orbweave::verify
