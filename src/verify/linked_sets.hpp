// The verifiers' own union-find, which the tasks of a fork may share. A root hangs itself on a
// lower one, so the root of a set is its lowest vertex in whatever order the joins came. Path
// splitting keeps an operation to O(log n), amortised.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>

#include "kernels/parallel.hpp"
#include "orbweave/types.hpp"

namespace orbweave::verify {

class LinkedSets {
 public:
  LinkedSets() = default;
  /// Each vertex alone.
  LinkedSets(const kernels::Team& team, Vertex vertex_count)
      : parents_(kernels::tabulate<Vertex>(team, vertex_count,
                                           [](std::size_t v) { return static_cast<Vertex>(v); })) {}

  [[nodiscard]] Vertex root(Vertex v) noexcept {
    for (Vertex parent = kernels::load_relaxed(parents_[v]); parent != v;) {
      const Vertex above = kernels::load_relaxed(parents_[parent]);
      if (above != parent) kernels::store_relaxed(parents_[v], above);
      v = parent;
      parent = above;
    }
    return v;
  }

  /// Returns false if they were joined already.
  bool join(Vertex u, Vertex v) noexcept {
    while (true) {
      u = root(u);
      v = root(v);
      if (u == v) return false;
      Vertex high = std::max(u, v);
      const std::atomic_ref parent(parents_[high]);
      if (parent.compare_exchange_weak(high, std::min(u, v), std::memory_order_relaxed))
        return true;
    }
  }

 private:
  kernels::PageVector<Vertex> parents_;
};

}  // namespace orbweave::verify
