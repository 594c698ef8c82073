// Improves a connected dominating set by a swap search in each region. A region must keep the
// members that are adjacent to a member outside it, and those that an outside target depends on. It
// must go on dominating each of its own targets that one of its own members dominates. So no region
// relies on what another may change.
#pragma once

#include <vector>

#include "domination/search/swap_search.hpp"
#include "search/model.hpp"

namespace orbweave::domination {

class RegionSweep final : public search::Sweep {
 public:
  RegionSweep(const DominationView& view, const Solution& solution, const search::Regions& regions);

  void improve(std::size_t region, WorkBudget& budget) override;
  [[nodiscard]] Solution merge(WorkBudget& budget) override;

 private:
  enum State : std::uint8_t { kOutside, kMember, kKept };

  void settle_border_at(Vertex v);

  DominationView view_;
  const search::Regions& regions_;
  std::vector<State> states_;  // Each region writes its own.
  std::vector<bool> is_cared_for_;
};

}  // namespace orbweave::domination
