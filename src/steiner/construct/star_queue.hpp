// The components that the required vertices induce, and the largest star among them. A star is a
// vertex that is not required, and its size is the number of components adjacent to it.
//
// Each vertex waits under the length of its list of components, which is cleaned when it reaches
// the top. Sizes also grow, at the vertices adjacent to a new centre; that adds an entry. Each
// cleaning takes a star or shortens a list, so there are O(m) of them.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/adjacent_sets.hpp"
#include "kernels/yield_queue.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

class StarQueue {
 public:
  /// At first the terminals are required.
  explicit StarQueue(const Problem& problem);

  [[nodiscard]] std::size_t component_count() const noexcept {
    return components_.sets().set_count();
  }

  /// The size of the largest star, or 1 if no star merges anything.
  [[nodiscard]] std::size_t find_largest();

  /// Merges the star that was just found, and returns its centre, which is required from now on.
  Vertex take_largest();

 private:
  void enqueue(Vertex v);

  const Problem& problem_;
  kernels::AdjacentSets components_;  // Of the terminals, by their positions.
  kernels::YieldQueue queue_;         // A star yields one less than its size.
  std::vector<bool> required_;
  Vertex largest_ = kNoVertex;
};

}  // namespace orbweave::steiner
