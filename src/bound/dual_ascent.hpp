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
// An answer may also leave a terminal out, and pay its prize. A set's price is then charged to the
// prize of one of its terminals as well, and can rise no further once those are spent. And a tree
// may begin at any terminal, as if by an arc from the root: its entry. So an answer needs no root,
// and the cost of an entry is a Lagrangian multiplier on the number of trees.
//
// Costs are rounded down to fixed point. All sums are then exact, for real weights too.
// Sources: Wong, "A dual ascent approach for Steiner tree problems on a directed graph", 1984;
// Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in graphs",
// 2018; Leitner, Ljubic, Luipersbeck and Sinnl, "A dual ascent-based branch-and-bound framework for
// the prize-collecting Steiner tree and related problems", 2018.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bound/ascent_rounds.hpp"
#include "bound/ascent_state.hpp"
#include "bound/turn.hpp"
#include "bound/waiting_terminals.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/rows.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::bound {

using runtime::Steps;
using runtime::WorkBudget;

/// The terms on which an answer may leave terminals out, or begin trees away from the root.
struct Prizes {
  /// By vertex, and infinite for a terminal that is required. It must outlive the ascent.
  std::span<const Weight> amounts;
  /// So many trees may begin at a terminal, besides that of the root.
  std::uint32_t entries = 0;
  /// The most that the multiplier may be. Unset, the ascent finds its own, which suits one entry.
  std::optional<Weight> entry_cost;
};

class DualAscent {
 public:
  using Units = bound::Units;
  using Arcs = EnteringArcs;

  /// `cost_of(head, arc)` gives the costs. No bound above `ceiling`, which is positive, is of use:
  /// it is what a known answer costs. The arcs and the terminals must outlive this. With an entry,
  /// `root` may be kNoVertex.
  template <typename CostOf>
  DualAscent(const kernels::Team& team, Arcs arcs, Vertex root, std::span<const Vertex> terminals,
             Weight ceiling, const CostOf& cost_of, const Prizes& prizes = {})
      : DualAscent(arcs, root, terminals, ceiling, prizes) {
    kernels::for_rows(team, arcs.offsets, [&](Vertex head) {
      for (ArcIndex arc = arcs.offsets[head]; arc < arcs.offsets[head + 1]; ++arc) {
        state_.reduced[arc] = scale_.to_units(cost_of(head, arc));
      }
    });
    if (state_.has_prizes) fill_prizes(team);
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
    if (state_.has_prizes) ease_prizes(team);
    wake(team);
  }

  [[nodiscard]] Weight bound() const noexcept {
    return scale_.to_weight(std::max<Units>(0, bound_in_units()));
  }
  /// Those of the arcs, and then the slots of fixed_point.hpp if there are prizes.
  [[nodiscard]] std::span<const Units> reduced_costs() const noexcept { return state_.reduced; }
  [[nodiscard]] Units bound_in_units() const noexcept {
    return state_.bound - state_.entry_count * state_.entry_cost;
  }
  [[nodiscard]] const FixedPoint& scale() const noexcept { return scale_; }
  [[nodiscard]] DualBound conclude() && {
    return {root_, scale_, bound_in_units(), std::move(state_.reduced)};
  }

 private:
  // The turns one at a time.
  struct Queue {
    kernels::MinHeap<double> active;
    TurnTaker taker;
  };

  DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling,
             const Prizes& prizes);
  void fill_prizes(const kernels::Team& team);
  void ease_prizes(const kernels::Team& team);
  void open_entries();
  void wake(const kernels::Team& team);
  [[nodiscard]] bool ascend_in_turn(Steps steps, WorkBudget& budget);

  Vertex root_;
  std::span<const Vertex> terminals_;
  Prizes prizes_;
  Weight most_entry_cost_;
  FixedPoint scale_;
  VertexSets* priced_sets_ = nullptr;
  AscentState state_;
  WaitingTerminals waiting_;
  // The first call of `ascend` makes one of the two.
  std::optional<Queue> queue_;
  std::optional<AscentRounds> rounds_;
};

}  // namespace orbweave::bound
