// The directed cut relaxation of a prize-collecting problem (see bound/cut_relaxation.hpp).
//
// A possible leaf that is not required gets a sink, which must be reached: from the leaf for
// nothing, or from the root for the prize. Any other prize is paid in advance, and taken off each
// arc into its vertex, none of which weighs less. If no vertex is required, a root is added, with
// an entry to each possible leaf. An entry costs so much that no answer takes two, and one more
// sink, which each of those leaves reaches, sees to it that each answer takes one.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "bound/cut_relaxation.hpp"
#include "graph/owned_csr.hpp"
#include "prize/reduce/reduced_cost_tests.hpp"

namespace orbweave::prize {

class CutProgram {
 public:
  /// The problem must outlive it, and stay as it is. `root` is required, and reaches all that are,
  /// or is kNoVertex. No bound above `ceiling`, which is positive, is of use.
  CutProgram(const ReducedProblem& problem, Vertex root, Weight ceiling);
  CutProgram(const CutProgram&) = delete;
  CutProgram& operator=(const CutProgram&) = delete;
  ~CutProgram() = default;

  /// For the sets of a dual ascent. Each is taken for the first possible leaf in it.
  void add_priced_sets(const bound::VertexSets& sets, WorkBudget& budget);
  /// Cuts are kept in the names of the larger problem, so that they outlast reductions.
  void add_cuts(const bound::VertexSets& named, WorkBudget& budget);
  [[nodiscard]] bound::VertexSets tight_cuts() const;

  /// From now on, bounds hold only for the trees that the tests admit. They are from the same root.
  void exclude(const ReducedCostTests& tests);

  [[nodiscard]] bound::CutRelaxation& relaxation() noexcept { return *relaxation_; }
  /// These two are of the last solve, and by the arcs of the graph, as for a dual ascent.
  [[nodiscard]] bound::DualBound dual_bound(WorkBudget& budget) const;
  [[nodiscard]] std::vector<double> values() const;
  [[nodiscard]] std::size_t bytes() const noexcept { return relaxation_->bytes(); }

 private:
  // A vertex of the larger problem has two names: one for itself, and the next for its sink.
  [[nodiscard]] Vertex name_of(Vertex node) const;

  const ReducedProblem& problem_;
  PrizeView graph_;
  Vertex root_;
  Weight entry_cost_;
  Weight paid_in_advance_;
  // The nodes are the vertices, the sinks, and perhaps the last sink and the root. In a vertex's
  // row the graph's arcs come first, and in a sink's the arc from the root.
  graph::OwnedCsr rows_;
  std::vector<Vertex> sinks_;      // By vertex. One without a sink is its own.
  std::vector<Vertex> optional_;   // By sink.
  std::vector<Vertex> terminals_;  // Of the arborescence.
  std::optional<bound::CutRelaxation> relaxation_;
};

}  // namespace orbweave::prize
