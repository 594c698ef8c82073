// Estimates for all vertices of a spanning level tree what a move there would gain, so that the
// search tries only the few that may. Four parallel passes over small arrays, in O(m).
//
// The inner vertices are seen as facilities. A vertex's regret is what its second choice of a
// parent would cost more. An inner vertex's balance is what it would save as a leaf, less its
// children's regrets. A vertex bids for a new parent what it pays now, and more if the old one
// could then close. A leaf should open if its neighbours' bids cover its price. Source: Resende and
// Werneck, "A fast swap-based local search procedure for location problems", 2007.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "kernels/buffer.hpp"
#include "runtime/work_budget.hpp"
#include "search/levels/level_tree.hpp"

namespace orbweave::search {

class GainEstimates {
 public:
  /// `unit` is a typical cost, and positive.
  GainEstimates(const LevelGraph& graph, const LevelTree& tree, Weight unit);

  /// For the tree as it is now. A move is promising unless it seems to lose more than `margin`.
  void update(Weight margin, WorkBudget& budget);

  /// The vertices with a promising move, in ascending order.
  [[nodiscard]] std::span<const Vertex> promising() const noexcept { return promising_; }

  [[nodiscard]] bool has_cheaper_parent(Vertex v) const noexcept { return regrets_[v] < 0; }
  [[nodiscard]] bool may_close(Vertex inner) const noexcept { return balances_[inner] > -margin_; }
  /// Whether `v` would take a new edge of this weight.
  [[nodiscard]] bool bids_for(Vertex v, Weight edge) const noexcept {
    return bids_[v] > to_units(edge);
  }

 private:
  // Fixed point, so that sums do not depend on the order in which threads add to them.
  using Units = std::int32_t;
  static constexpr Weight kUnitsPerTypicalCost = 256;
  static constexpr Units kMostUnits = 1 << 24;
  // A vertex with more children stays, so no sum overflows and no hub is contended.
  static constexpr Vertex kMostChildren = 32;
  static constexpr Units kNeverCloses = -64 * kMostUnits;

  // What a vertex would be as a new parent.
  struct Offer {
    Units price;  // Nothing if it is paid already.
    Hops level;
    Vertex parent_of_leaf;  // kNoVertex for an inner vertex.
  };

  [[nodiscard]] Units to_units(Weight cost) const noexcept {
    return static_cast<Units>(std::min<Weight>(kMostUnits, cost * scale_));
  }
  void make_offer(Vertex v);
  void find_regret(Vertex v);
  [[nodiscard]] bool may_open(Vertex leaf) const;

  const LevelGraph& graph_;
  std::span<const LevelNode> all_;
  Weight scale_;
  Units margin_ = 0;
  kernels::Buffer<Offer> offers_;
  kernels::Buffer<Units> regrets_;
  kernels::Buffer<Units> balances_;
  kernels::Buffer<Units> bids_;
  kernels::PageVector<Vertex> promising_;
};

}  // namespace orbweave::search
