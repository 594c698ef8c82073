// The root of an element in a forest of parent pointers that threads share. Each only ever moves a
// pointer up its own path, so they need no order among them. If a root gets a parent meanwhile,
// the result may be that former root.
#pragma once

#include <atomic>

#include "orbweave/types.hpp"

namespace orbweave::kernels {

/// `parent_of(element)` is a reference to its parent, which is itself for a root.
template <typename ParentOf>
[[gnu::always_inline]] inline Vertex find_root(const ParentOf& parent_of, Vertex element) noexcept {
  constexpr auto kRelaxed = std::memory_order_relaxed;
  while (true) {
    const Vertex parent = std::atomic_ref(parent_of(element)).load(kRelaxed);
    const Vertex grandparent = std::atomic_ref(parent_of(parent)).load(kRelaxed);
    if (grandparent == parent) return parent;
    std::atomic_ref(parent_of(element)).store(grandparent, kRelaxed);
    element = grandparent;
  }
}

}  // namespace orbweave::kernels
