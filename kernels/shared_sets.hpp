// Union-find for the tasks of a fork, without locks. A root hangs itself on a lower one, so the
// root of a set is its lowest element, in whatever order the unions came. With path halving, an
// operation takes amortised O(log n).
// Source: Jayanti and Tarjan, "Concurrent disjoint set union", 2021.
#pragma once

#include <atomic>
#include <cstddef>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/shared_roots.hpp"
#include "orbweave/types.hpp"

namespace orbweave::kernels {

class SharedSets {
 public:
  SharedSets(const Team& team, Vertex size)
      : parents_(
            tabulate<Vertex>(team, size, [](std::size_t v) { return static_cast<Vertex>(v); })) {}
  /// Starts from a forest in which no element is below its parent.
  explicit SharedSets(PageVector<Vertex> parents) : parents_(std::move(parents)) {}

  /// The lowest element of the set, once the fork that unites has ended.
  [[nodiscard]] Vertex find(Vertex element) noexcept {
    return find_root([this](Vertex v) -> Vertex& { return parents_[v]; }, element);
  }

  /// Says whether this call joined two sets.
  bool unite(Vertex a, Vertex b) noexcept { return absorb(a, b) != kNoVertex; }

  /// The same, but returns the element that has ceased to be a root, or kNoVertex.
  Vertex absorb(Vertex a, Vertex b) noexcept {
    while (true) {
      a = find(a);
      b = find(b);
      if (a == b) return kNoVertex;
      if (a < b) std::swap(a, b);
      Vertex root = a;
      if (std::atomic_ref(parents_[a]).compare_exchange_weak(root, b, std::memory_order_relaxed))
        return a;
    }
  }

  /// Asks for the memory that a find will read first.
  void prefetch(Vertex element) const noexcept { kernels::prefetch(&parents_[element]); }

 private:
  PageVector<Vertex> parents_;
};

}  // namespace orbweave::kernels
