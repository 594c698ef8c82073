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
// O(log m) turns. The bound is valid after any of them.
//
// Costs are rounded down to fixed point. All sums are then exact, for real weights too.
// Sources: Wong, "A dual ascent approach for Steiner tree problems on a directed graph", 1984;
// Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in graphs",
// 2018.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/min_heap.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::bound {

using runtime::Steps;
using runtime::WorkBudget;

class DualAscent {
 public:
  using Units = std::int64_t;

  /// Fixed point, in which the ceiling comes to less than 2^59: a few distances add up safely.
  class Scale {
   public:
    explicit Scale(Weight ceiling);

    /// Both round down, and stop at the ceiling.
    [[nodiscard]] Units to_units(Weight weight) const noexcept {
      return static_cast<Units>(std::min(weight, ceiling_) * factors_[0] * factors_[1]);
    }
    [[nodiscard]] Weight to_weight(Units units) const noexcept;
    [[nodiscard]] Units ceiling() const noexcept { return to_units(ceiling_); }

   private:
    Weight ceiling_;
    std::array<Weight, 2> factors_{};  // Powers of two, whose product may not fit in a double.
  };

  /// Row v lists the tails of the arcs that enter v.
  struct Arcs {
    std::span<const ArcIndex> offsets;
    std::span<const Vertex> tails;
    /// Later rows may lie here instead, so that they can be those of a graph and need no copy.
    std::span<const Vertex> more_tails = {};

    [[nodiscard]] std::span<const Vertex> row(Vertex head) const noexcept {
      const ArcIndex first = offsets[head];
      const std::size_t size = offsets[head + 1] - first;
      return first < tails.size() ? tails.subspan(first, size)
                                  : more_tails.subspan(first - tails.size(), size);
    }
  };

  /// `cost_of(head, arc)` gives the costs. No bound above `ceiling`, which is positive, is of use:
  /// it is what a known answer costs. The arcs must outlive this.
  template <typename CostOf>
  DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling,
             const CostOf& cost_of)
      : DualAscent(arcs, root, terminals, ceiling) {
    for (Vertex head = 0; head < labels_.size(); ++head) {
      for (ArcIndex arc = arcs.offsets[head]; arc < arcs.offsets[head + 1]; ++arc) {
        reduced_[arc] = scale_.to_units(cost_of(head, arc));
      }
    }
  }

  /// About what an ascent allocates, for `WorkBudget::expect_allocation`.
  [[nodiscard]] static std::size_t bytes_for(std::size_t vertices, std::size_t arcs) noexcept {
    return vertices * sizeof(Label) + arcs * sizeof(Units);
  }

  /// Raises prices until none can rise, or until `steps` are spent. Says whether it is finished.
  bool ascend(Steps steps, WorkBudget& budget);

  /// Takes a quarter off every price, so that the next ascent may spend what that frees better.
  /// Where many sets tie, the first takes too much, and a few such rounds halve the gap. The
  /// arguments are those of the constructor.
  template <typename CostOf>
  void ease(std::span<const Vertex> terminals, const CostOf& cost_of) {
    for (Vertex head = 0; head < labels_.size(); ++head) {
      for (ArcIndex arc = arcs_.offsets[head]; arc < arcs_.offsets[head + 1]; ++arc) {
        reduced_[arc] += (scale_.to_units(cost_of(head, arc)) - reduced_[arc]) / 4;
      }
    }
    bound_ -= (bound_ + 3) / 4;
    wake(terminals);
  }

  [[nodiscard]] Vertex root() const noexcept { return root_; }
  /// At most the ceiling.
  [[nodiscard]] Weight bound() const noexcept { return scale_.to_weight(bound_); }
  /// An answer costs at least the bound and the reduced costs of its arcs.
  [[nodiscard]] Units bound_in_units() const noexcept { return bound_; }
  [[nodiscard]] std::span<const Units> reduced_costs() const noexcept { return reduced_; }
  [[nodiscard]] std::vector<Units> take_reduced_costs() && { return std::move(reduced_); }
  [[nodiscard]] const Scale& scale() const noexcept { return scale_; }

 private:
  static constexpr Units kFar = Units{1} << 62;

  struct Label {
    Units distance = kFar;     // To the terminal whose turn it is.
    Vertex next = kNoVertex;   // On the way there.
    Vertex owner = kNoVertex;  // A terminal that reaches it for free. One that rises owns itself.
  };

  struct Growth {
    Units price;
    Vertex met;  // Where the set ran into another terminal's path, or kNoVertex.
  };

  DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling);

  void wake(std::span<const Vertex> terminals);
  [[nodiscard]] Vertex active_owner(Vertex v);
  [[nodiscard]] Growth grow(Vertex terminal, WorkBudget& budget);
  void scan(Vertex head, Vertex terminal, Growth& nearest);
  [[nodiscard]] std::size_t charge(Units price);

  Arcs arcs_;
  Vertex root_;
  Scale scale_;
  Units bound_ = 0;
  std::vector<Units> reduced_;
  std::vector<Label> labels_;
  kernels::MinHeap<double> active_;
  kernels::MinHeap<Units> heap_;
  std::vector<Vertex> level_;  // As near as the vertex in hand, so they skip the heap.
  std::vector<Vertex> inside_;
  std::vector<Vertex> touched_;
};

}  // namespace orbweave::bound
