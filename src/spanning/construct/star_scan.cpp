#include "spanning/construct/star_scan.hpp"

#include <bit>

namespace orbweave::spanning {

// No leg that costs more than the ratio of some star is in the best one, unless it has to be. Each
// pass drops those, and a few passes do.
// Source: Michelot, "A finite algorithm for finding the projection of a point onto the canonical
// simplex", 1986.
Weight StarScan::boil_down() {
  keep_cheapest_for_each_tree();
  const auto last_needed = legs_.begin() + least_legs_ - 1;
  std::iter_swap(last_needed, std::min_element(last_needed, legs_.end(), kernels::kByCost));
  while (true) {
    Weight total = weight_;
    for (const Leg& leg : legs_) total += leg.cost;
    const Weight ratio = total / static_cast<double>(legs_.size());
    std::size_t kept = least_legs_;
    for (std::size_t index = kept; index < legs_.size(); ++index) {
      legs_[kept] = legs_[index];
      kept += legs_[kept].cost <= ratio ? 1U : 0U;
    }
    if (kept == legs_.size()) {
      note_ratio(ratio);
      return ratio;
    }
    legs_.resize(kept);
  }
}

void StarScan::keep_cheapest_for_each_tree() {
  constexpr std::uint32_t kFree = ~std::uint32_t{0};
  slots_.assign(std::bit_ceil(4 * legs_.size()), kFree);
  const std::size_t mask = slots_.size() - 1;
  std::uint32_t kept = 0;
  for (const Leg& leg : legs_) {
    std::size_t slot = (leg.tree * std::uint64_t{0x9e3779b97f4a7c15} >> 32) & mask;
    while (slots_[slot] != kFree && legs_[slots_[slot]].tree != leg.tree) slot = (slot + 1) & mask;
    if (slots_[slot] == kFree) {
      slots_[slot] = kept;
      legs_[kept++] = leg;
    } else if (kernels::kByCost(leg, legs_[slots_[slot]])) {
      legs_[slots_[slot]] = leg;
    }
  }
  legs_.resize(kept);
}

}  // namespace orbweave::spanning
