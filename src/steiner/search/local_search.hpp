// The local search for Steiner trees. It makes the moves of neighbourhood.hpp in passes, until none
// improves the tree.
#pragma once

#include <span>

#include "steiner/search/neighbourhood.hpp"

namespace orbweave::steiner {

/// Holds the memory of the passes, for any graphs of one size.
class LocalSearch {
 public:
  /// Gains die out long before. The cap keeps the worst case near-linear.
  static constexpr int kEnoughPasses = 64;

  explicit LocalSearch(Vertex vertex_count)
      : tree_(vertex_count), paths_(tree_), voronoi_(vertex_count) {}
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  ~LocalSearch() = default;

  /// Starts from the tree of `vertices`, and makes passes while they gain and the work budget
  /// lasts, but `most_passes` at most. There is no solution if the vertices do not join the
  /// terminals.
  [[nodiscard]] Solution descend(const SteinerView& graph, std::span<const Vertex> vertices,
                                 WorkBudget& budget, int most_passes = kEnoughPasses);

 private:
  SpannedTree tree_;
  KeyPaths paths_;
  VoronoiDiagram voronoi_;
  Moves moves_;
};

}  // namespace orbweave::steiner
