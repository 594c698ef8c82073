// A lower bound by dual ascent on the layered graph, which has a copy of each vertex for each
// level. A shallow tree is an arborescence in that graph, from one of the possible roots.
//
// The first ascent serves all the roots at once. An added source has an arc to each, with a
// surcharge that is taken off the bound again. The reduced costs then give a bound for each root.
// After that, the root with the least bound gets an ascent of its own, and this is repeated for as
// long as it raises the least bound.
// Source: Gouveia, Simonetti and Uchoa, "Modeling hop-constrained and diameter-constrained minimum
// spanning tree problems as Steiner tree problems over layered graphs", 2011.
#pragma once

#include <optional>
#include <vector>

#include "bound/dual_ascent.hpp"
#include "graph/owned_csr.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

class LayeredBound {
 public:
  /// `rows` has all the problem's edges.
  [[nodiscard]] static bool fits(const Problem& problem, const Csr& rows);
  LayeredBound(const Problem& problem, const Csr& rows, std::span<const Root> roots);

  /// Goes on until the work budget is spent. `best` is positive, and is what a known tree costs.
  /// The bound is up to rounding.
  [[nodiscard]] Weight raise(Weight best, runtime::WorkBudget& budget);

  /// The position of the root whose bound is the least.
  [[nodiscard]] std::size_t most_promising() const { return in_hand_.value_or(0); }

 private:
  struct Choice {
    Weight cost;  // Of the root itself.
    Weight bound = 0;
    bool has_own_ascent = false;
  };

  void start_ascent(Weight best);
  void take_in_ascent();

  graph::OwnedCsr entering_;  // The row of a vertex lists the tails of the arcs that enter it.
  std::vector<Vertex> sinks_;
  Vertex first_root_;
  std::vector<Choice> choices_;
  Weight surcharge_ = 0;
  std::optional<std::size_t> in_hand_;  // None for the first ascent.
  std::optional<bound::DualAscent> ascent_;
};

}  // namespace orbweave::shallow
