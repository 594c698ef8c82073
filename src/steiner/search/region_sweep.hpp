// A region as a small problem of its own. The tree outside it stays, and each piece of that becomes
// one terminal. A preorder tells the pieces apart, so a window takes O(d log d) for its d arcs.
//
// Each region counts on the others to stay as they were. Where two changes clash, the merge mends
// the tree with the old vertices.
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
