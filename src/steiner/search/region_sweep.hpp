// Improves a Steiner tree by solving each region as a small problem of its own. The tree outside
// the region stays fixed, and each connected piece of it becomes one terminal. The tree's preorder
// tells the pieces apart, so the problem of a region with d arcs is built in O(d log d).
//
// Each region assumes that the others stay as they were. Where two changes clash, the merge
// reconnects the tree through its old vertices.
#pragma once

#include <optional>
#include <vector>

#include "search/model.hpp"
#include "steiner/bound/ascend_and_prune.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

class RegionSweep final : public search::Sweep {
 public:
  RegionSweep(const SteinerView& graph, Tolerance tolerance, const Solution& solution,
              const search::Regions& regions, WorkBudget& budget);

  void improve(std::size_t region, WorkBudget& budget) override;
  [[nodiscard]] Solution merge(WorkBudget& budget) override;

 private:
  SteinerView graph_;
  Tolerance tolerance_;
  const Solution& solution_;
  const search::Regions& regions_;
  SpannedTree tree_;
  std::vector<std::optional<std::vector<Vertex>>> changes_;  // Each region's new tree vertices.
};

}  // namespace orbweave::steiner
