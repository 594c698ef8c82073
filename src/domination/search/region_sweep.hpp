// Improves a connected dominating set by a swap search in each region. A region must keep the
// members that are adjacent to a member outside it, and those that an outside target depends on. It
// must go on dominating each of its own targets that one of its own members dominates. So no region
// relies on what another may change.
//
// A hub that is a member is kept, and each region gets a copy of it. Its neighbours can thus rely
// on it wherever they are, and a mesh with a few hubs can be cut as if it had none.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "domination/search/swap_search.hpp"
#include "kernels/flags.hpp"
#include "search/model.hpp"

namespace orbweave::domination {

struct SweepSettings {
  std::span<const Vertex> hubs;  ///< In ascending order.
  Patience patience;
};

class RegionSweep final : public search::Sweep {
 public:
  RegionSweep(const DominationView& view, const Solution& solution, const search::Regions& regions,
              const SweepSettings& settings = {}, const kernels::Team& team = kernels::kOneThread);

  void improve(std::size_t region, WorkBudget& budget) override;
  [[nodiscard]] Solution merge(WorkBudget& budget) override;

 private:
  enum State : std::uint8_t { kOutside, kMember, kKept };

  [[nodiscard]] Vertex dominator_to_keep(Vertex v) const;
  [[nodiscard]] Vertex index_of_hub(Vertex v) const;

  DominationView view_;
  Patience patience_;
  std::vector<Vertex> hubs_;  // Those that are members.
  const search::Regions& regions_;
  kernels::PageVector<State> states_;  // Each region writes its own.
  kernels::Flags is_cared_for_;
};

}  // namespace orbweave::domination
