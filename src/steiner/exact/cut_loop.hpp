// The rounds of cutting planes on one snapshot. Each solves the bidirected cut relaxation, deletes
// the edges that its reduced costs rule out, looks for a tree near its solution, and adds the rows
// that the solution violates.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "bound/cut_relaxation.hpp"
#include "steiner/exact/cut_rounds.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/reduce/snapshot.hpp"

namespace orbweave::steiner {

class CutLoop {
 public:
  enum class State : std::uint8_t {
    kPaused,  ///< In the middle of a solve.
    kSolved,  ///< And rows are violated.
    kOver,    ///< No row is violated, the bound has tailed off, or the solver has failed.
  };

  /// The snapshot is feasible, and its fixed cost does not meet the ceiling. It starts from `cuts`,
  /// which are in the dynamic graph's vertices, or without those from the sets of a dual ascent.
  CutLoop(Snapshot snapshot, const bound::Standing& standing, const bound::VertexSets* cuts,
          WorkBudget& budget);

  /// Nothing else may change the graph between rounds.
  State run_round(DynamicGraph& graph, bound::Standing& standing, std::size_t tailing_rounds,
                  WorkBudget& budget);

  /// With the fixed cost.
  [[nodiscard]] Weight bound() const noexcept { return bound_; }
  /// These two are of the last round that did not pause, and in the dynamic graph's vertices.
  /// The vertex is kNoVertex if none is fractional.
  [[nodiscard]] Vertex branching_vertex() const;
  [[nodiscard]] bound::VertexSets tight_sets() const;
  [[nodiscard]] double mean_row_length() const noexcept { return relaxation_.mean_row_length(); }
  [[nodiscard]] std::size_t bytes() const noexcept;

 private:
  void improve_tree(Tolerance tolerance, WorkBudget& budget);
  void delete_by_reduced_costs(bound::DualBound dual, DynamicGraph& graph,
                               const bound::Standing& standing, WorkBudget& budget);

  Snapshot snapshot_;
  bound::CutRelaxation relaxation_;
  Weight bound_;
  CutRounds rounds_;
  std::vector<double> values_;
  bound::VertexSets tight_sets_;
  Solution tree_;  // The best that it has found in the snapshot.
};

}  // namespace orbweave::steiner
