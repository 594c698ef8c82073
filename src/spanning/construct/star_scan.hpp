// The star of least ratio at one centre, from legs that are offered one by one. The centre's weight
// and the legs' costs are shared among the legs. A long row is boiled down to its best star now and
// then, and the falling ratio turns most later legs away unseen.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/ratio_scan.hpp"

namespace orbweave::spanning {

using kernels::kInfinity;
using kernels::Leg;

class StarScan {
 public:
  /// Starts on a star of `least_legs` or more, which is 1 or 2.
  void start(Weight centre_weight, std::uint32_t least_legs) {
    weight_ = centre_weight;
    least_legs_ = least_legs;
    reach_ = kInfinity;
    room_ = kFirstRoom;
    legs_.clear();
  }

  /// Twice the least ratio so far. No costlier leg matters, even to a star of two legs.
  [[nodiscard]] const Weight& reach() const noexcept { return reach_; }

  /// With two legs or more to find, the first that is offered must be the only one to its tree,
  /// and cost nothing.
  void offer(const Leg& leg) {
    legs_.push_back(leg);
    if (legs_.size() >= least_legs_) note_ratio((weight_ + leg.cost) / least_legs_);
    if (legs_.size() < room_) return;
    boil_down();
    room_ = std::max(kFirstRoom, 2 * legs_.size());
  }

  /// Returns the least ratio, or infinity, and leaves that star in `legs()`.
  Weight finish() {
    if (legs_.empty()) return kInfinity;
    if (legs_.size() >= kFirstRoom) return boil_down();
    if (least_legs_ == 1) {
      std::iter_swap(legs_.begin(), std::ranges::min_element(legs_, kernels::kByCost));
    }
    const Weight base = weight_ + legs_.front().cost;
    auto best = kernels::best_prefix(base, std::span(legs_).subspan(1));
    if (least_legs_ == 1 && base < best.ratio) best = {base, 0};
    legs_.resize(1 + best.length);
    note_ratio(best.ratio);
    return best.ratio;
  }

  [[nodiscard]] std::span<const Leg> legs() const noexcept { return legs_; }

 private:
  static constexpr std::size_t kFirstRoom = 32;

  // As `finish`, without a sort.
  Weight boil_down();
  void keep_cheapest_for_each_tree();
  void note_ratio(Weight ratio) noexcept { reach_ = std::min(reach_, 2 * ratio); }

  Weight weight_ = 0;
  std::uint32_t least_legs_ = 1;
  Weight reach_ = kInfinity;
  std::size_t room_ = kFirstRoom;
  std::vector<Leg> legs_;
  std::vector<std::uint32_t> slots_;  // A hash table of places in `legs_`, by tree.
};

}  // namespace orbweave::spanning
