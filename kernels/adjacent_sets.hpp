// Disjoint sets, and for each vertex those that are adjacent to it.
//
// A vertex lists a set for each neighbour that has joined one. Unions make some entries equal, so
// the list's length is an upper bound on its distinct sets, and counting them drops the others. A
// count takes a sort of the sets that it finds and of the entries that it drops.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/disjoint_sets.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

class AdjacentSets {
 public:
  using Element = DisjointSets::Element;

  AdjacentSets(const Csr& graph, Element element_count)
      : offsets_(graph.offsets),
        sets_(element_count),
        entries_(graph.heads.size()),
        lengths_(graph.offsets.size() - 1) {}

  [[nodiscard]] DisjointSets& sets() noexcept { return sets_; }
  [[nodiscard]] const DisjointSets& sets() const noexcept { return sets_; }

  /// An element of each set adjacent to `v`. A set may stand more than once.
  [[nodiscard]] std::span<Element> list(Vertex v) noexcept {
    return entries_.span().subspan(offsets_[v], lengths_[v]);
  }
  [[nodiscard]] Vertex length(Vertex v) const noexcept { return lengths_[v]; }

  /// At most once for each neighbour of `v`.
  void append(Vertex v, Element element) noexcept {
    entries_[offsets_[v] + lengths_[v]++] = element;
  }

  /// The number of sets adjacent to `v`, which is its list's length from now on.
  Vertex count(Vertex v) {
    if (lengths_[v] < 2) return lengths_[v];
    const std::span<Element> entries = list(v);
    for (Element& entry : entries) entry = sets_.find(entry);
    std::ranges::sort(entries);
    return lengths_[v] -= static_cast<Vertex>(std::ranges::unique(entries).size());
  }

 private:
  std::span<const ArcIndex> offsets_;
  DisjointSets sets_;
  Buffer<Element> entries_;  // Laid out as the graph's arcs are.
  std::vector<Vertex> lengths_;
};

}  // namespace orbweave::kernels
