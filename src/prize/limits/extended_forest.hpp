// A forest with the shortest paths from it to the vertices nearby. Pruning that to the limits
// trades branches of the forest for better ones outside it.
#pragma once

#include <cstddef>
#include <vector>

#include "prize/limits/limited_problem.hpp"

namespace orbweave::prize {

class ExtendedForest {
 public:
  /// Adds the `most_added` nearest vertices, of those within `reach`, which may be infinite. The
  /// work follows their rows, and not the graph. A stop leaves it with fewer.
  ExtendedForest(const PrizeView& graph, Forest core, Weight reach, std::size_t most_added,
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
