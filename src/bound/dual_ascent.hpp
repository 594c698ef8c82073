// Dual ascent gives a lower bound for a Steiner arborescence, which is a set of arcs by which a
// root reaches all the terminals.
//
// Any answer enters each set of vertices that holds a terminal and not the root. The ascent gives
// such sets prices, and charges each price to all the arcs that enter its set. No arc is charged
// more than it costs, so the prices add up to a bound. What an arc has left is its reduced cost.
// The set of a terminal holds the vertices that reach it by arcs of reduced cost zero. Its price
// rises until the set takes in the root, or another terminal whose price is still rising.
//
// The terminal with the fewest arcs into its set has the next turn. A turn raises many prices in
// one run of Dijkstra's algorithm, until the set has grown by a fixed share, so each terminal has
// O(log m) turns. The bound is valid after any of them. In a large graph, many terminals take
// their turns at once: see ascent_rounds.hpp.
//
// Costs are rounded down to fixed point. All sums are then exact, for real weights too.
// Sources: Wong, "A dual ascent approach for Steiner tree problems on a directed graph", 1984;
// Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in graphs",
// 2018.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bound/ascent_rounds.hpp"
#include "bound/ascent_state.hpp"
#include "bound/turn.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/rows.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::bound {

using runtime::Steps;
using runtime::WorkBudget;

class DualAscent {
 public:
  using Units = bound::Units;
  using Arcs = EnteringArcs;

  /// `cost_of(head, arc)` gives the costs. No bound above `ceiling`, which is positive, is of use:
  /// it is what a known answer costs. The arcs and the terminals must outlive this.
  template <typename CostOf>
  DualAscent(const kernels::Team& team, Arcs arcs, Vertex root, std::span<const Vertex> terminals,
             Weight ceiling, const CostOf& cost_of)
      : DualAscent(arcs, root, terminals, ceiling) {
    kernels::for_rows(team, arcs.offsets, [&](Vertex head) {
      for (ArcIndex arc = arcs.offsets[head]; arc < arcs.offsets[head + 1]; ++arc) {
        state_.reduced[arc] = scale_.to_units(cost_of(head, arc));
      }
    });
    wake(team);
  }

  /// About what an ascent allocates, for `WorkBudget::expect_allocation`.
  [[nodiscard]] static std::size_t bytes_for(std::size_t vertices, std::size_t arcs) noexcept {
    return 2 * vertices * sizeof(Vertex) + arcs * sizeof(Units);
  }

  /// Raises prices until none can rise, or until `steps` are spent or prove far too few. Says
  /// whether it is finished.
  bool ascend(Steps steps, WorkBudget& budget, Aim aim = Aim::kBound);

  /// From now on, lists sets as they get a price, while that takes a few times the graph's memory.
  /// Only an ascent that takes its turns one at a time does so, as it does without a team.
  void list_sets_in(VertexSets& sets) noexcept { priced_sets_ = &sets; }

  /// Takes a quarter off every price, so that the next ascent may spend what that frees better.
  /// Where many sets tie, the first takes too much, and a few such rounds halve the gap. The
  /// costs are those of the constructor.
  template <typename CostOf>
  void ease(const kernels::Team& team, const CostOf& cost_of) {
    const std::span<const ArcIndex> offsets = state_.arcs.offsets;
    kernels::for_rows(team, offsets, [&](Vertex head) {
      for (ArcIndex arc = offsets[head]; arc < offsets[head + 1]; ++arc) {
        state_.reduced[arc] += (scale_.to_units(cost_of(head, arc)) - state_.reduced[arc]) / 4;
      }
    });
    state_.bound -= (state_.bound + 3) / 4;
    wake(team);
  }

  /// At most the ceiling.
  [[nodiscard]] Weight bound() const noexcept { return scale_.to_weight(state_.bound); }
  [[nodiscard]] std::span<const Units> reduced_costs() const noexcept { return state_.reduced; }
  [[nodiscard]] Units bound_in_units() const noexcept { return state_.bound; }
  [[nodiscard]] const FixedPoint& scale() const noexcept { return scale_; }
  [[nodiscard]] DualBound conclude() && {
    return {root_, scale_, state_.bound, std::move(state_.reduced)};
  }

 private:
  // The turns one at a time.
  struct Queue {
    kernels::MinHeap<double> active;
    TurnTaker taker;
  };

  DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling);
  void wake(const kernels::Team& team);
  [[nodiscard]] bool ascend_in_turn(Steps steps, WorkBudget& budget);

  Vertex root_;
  std::span<const Vertex> terminals_;
  FixedPoint scale_;
  VertexSets* priced_sets_ = nullptr;
  AscentState state_;
  // The first call of `ascend` makes one of the two.
  std::optional<Queue> queue_;
  std::optional<AscentRounds> rounds_;
};

}  // namespace orbweave::bound
