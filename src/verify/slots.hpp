// Where a verifier keeps what it notes of each vertex. For a small answer in a large graph, only
// the answer's vertices have slots of their own, so that checking it takes no time in the graph's
// size.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave::verify {

/// Slots ascend with the vertices of the answer. The other vertices may share one.
class Slots {
 public:
  /// `listed` may hold anything.
  Slots(std::span<const Vertex> listed, Vertex vertex_count)
      : is_sparse_(listed.size() < vertex_count / kLeastVerticesPerSlot), count_(vertex_count) {
    if (!is_sparse_) return;
    sorted_.assign(listed.begin(), listed.end());
    std::ranges::sort(sorted_);
    count_ = static_cast<Vertex>(sorted_.size() + 1);
  }

  [[nodiscard]] Vertex count() const noexcept { return count_; }

  /// For a vertex of the graph.
  [[nodiscard]] Vertex operator[](Vertex v) const noexcept {
    if (!is_sparse_) return v;
    const auto place = std::ranges::lower_bound(sorted_, v);
    const bool is_listed = place != sorted_.end() && *place == v;
    return is_listed ? static_cast<Vertex>(place - sorted_.begin()) : count_ - 1;
  }
  /// For the slot of a listed vertex.
  [[nodiscard]] Vertex vertex_at(Vertex slot) const noexcept {
    return is_sparse_ ? sorted_[slot] : slot;
  }

 private:
  // A binary search costs about as much as clearing so many slots.
  static constexpr Vertex kLeastVerticesPerSlot = 256;

  bool is_sparse_;
  Vertex count_;
  std::vector<Vertex> sorted_;
};

}  // namespace orbweave::verify
