// Dual ascent for a spanning tree that pays for its inner vertices, on a directed model: a hub
// reaches its neighbours' clients, and a client its own hub for the vertex's weight.
#pragma once

#include "bound/dual_ascent.hpp"
#include "graph/owned_csr.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::spanning {

class InnerAscent {
 public:
  /// Whether the model's vertices, two for each of the graph's, can be numbered.
  [[nodiscard]] static bool fits(const Csr& rows) { return rows.offsets.size() <= kNoVertex / 2; }

  /// `rows` has all the edges, and outlives this. `best` is what a known tree costs.
  InnerAscent(const Csr& rows, Weight best, runtime::WorkBudget& budget);

  /// Spends the budget's quota at most. Returns whether the ascent has ended.
  bool ascend(runtime::WorkBudget& budget) { return ascent_.ascend(budget.left(), budget); }
  [[nodiscard]] Weight bound() const { return ascent_.bound(); }

 private:
  graph::OwnedCsr entering_;  // The offsets of all the model's rows, and the hubs' tails.
  bound::DualAscent ascent_;
};

}  // namespace orbweave::spanning
