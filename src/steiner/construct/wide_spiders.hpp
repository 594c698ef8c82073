// The spider of least ratio among those with three or more legs, as long as that ratio is at most
// two thirds of the diagram's radius, and the radius is at least the distance between the two
// closest trees. No leg of such a spider is longer than that distance.
//
// Centres wait under a lower bound on their ratio: by level until the radius comes to them, and
// then in a heap. Those of a new level are scanned in parallel, and the others as they surface.
#pragma once

#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "kernels/nearest_trees.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

struct WideSpider {
  Weight ratio = kernels::kInfinity;
  Vertex centre = kNoVertex;
  std::vector<kernels::Leg> legs;
};

class WideSpiders {
 public:
  WideSpiders(const Problem& problem, kernels::NearestTrees& diagram, kernels::Levels levels)
      : problem_(problem), diagram_(diagram), levels_(levels) {}

  /// Queues a centre whose bound has changed from `old_bound`.
  void requeue(Vertex centre, Weight old_bound = kernels::kInfinity);
  /// Scans the centres that the diagram's level has come to.
  void open_level();

  /// The best spider if its ratio is at most `most`, and otherwise one of infinite ratio.
  [[nodiscard]] const WideSpider& best(Weight most);

 private:
  using Entry = std::pair<Weight, Vertex>;

  [[nodiscard]] kernels::Level level_of(Weight ratio) const noexcept;
  void scan(Vertex centre, WideSpider& spider) const;

  const Problem& problem_;
  kernels::NearestTrees& diagram_;
  kernels::Levels levels_;
  kernels::BucketQueue<Vertex> waiting_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> due_;
  WideSpider best_;
};

}  // namespace orbweave::steiner
