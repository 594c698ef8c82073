// A forest with the shortest paths from it to the vertices nearby. Pruning that to the limits
// trades branches of the forest for better ones outside it.
#pragma once

#include <cstddef>
#include <vector>

#include "prize/limits/limited_problem.hpp"

namespace orbweave::prize {

/// How far a forest is extended: until it has gained so many vertices, and so many terminals.
struct Extent {
  std::size_t vertices = 0;
  std::size_t terminals = 0;

  /// In proportion to a forest, and never nothing. The terminals count, since a forest may have
  /// taken all those near it.
  [[nodiscard]] static Extent around(const PrizeView& graph, const Forest& forest, double factor);
};

class ExtendedForest {
 public:
  /// Adds the nearest vertices, of those within `reach`, which may be infinite. The
  /// work follows their rows, and not the graph. A stop leaves it with fewer.
  ExtendedForest(const PrizeView& graph, Forest core, Weight reach, Extent extent,
                 WorkBudget& budget);

  /// The vertices and the edges of the core come first.
  [[nodiscard]] const Forest& forest() const noexcept { return forest_; }

  /// The core's vertices, and paths that weigh no more than the reach in all. Terminals have their
  /// turns by their prize for each unit of distance.
  [[nodiscard]] std::vector<Vertex> filled_up(WorkBudget& budget) const;

 private:
  const PrizeView& graph_;
  Forest forest_;
  Vertex core_size_;
  Weight reach_;
  std::vector<Weight> distances_;  // By position. They include the weight of the last vertex.
  std::vector<Vertex> parents_;
};

}  // namespace orbweave::prize
