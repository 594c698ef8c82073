// Turns a set of vertices into a solution. It spans them by their minimum spanning tree, and then
// cuts off each leaf whose groups the rest of the tree touches too. The leaf at the end of the
// costliest path goes first. O(d log d), where d counts the set's arcs and the groups.
#pragma once

#include <span>

#include "group/instance.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::group {

/// Holds the memory for any number of sets. It heeds no stop.
class Trimmer {
 public:
  explicit Trimmer(const Instance& instance, const kernels::Team& team = kernels::kOneThread)
      : instance_(instance), tree_(instance.graph().vertex_count(), team) {}

  /// `vertices` are distinct. There is no solution if they miss a group, or if their members lie in
  /// several pieces.
  [[nodiscard]] Solution trim(std::span<const Vertex> vertices, WorkBudget& budget);

  /// The tree of a solution. It lasts until the next call.
  [[nodiscard]] const steiner::SpannedTree& span(const Solution& solution, WorkBudget& budget);

 private:
  bool try_to_span(std::span<const Vertex> vertices, WorkBudget& budget);

  const Instance& instance_;
  steiner::SpannedTree tree_;
};

}  // namespace orbweave::group
