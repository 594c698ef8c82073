// What the reduced costs of a dual bound decide about a prize-collecting problem.
//
//  - A terminal is required if the bound and its unspent prize rule out every tree without it.
//  - An edge is deleted by its excess, as in steiner/reduce/reduced_cost_tests.hpp. But most
//    vertices may be terminals here, and a path could end at once. So it may end only by an edge
//    that weighs less than the prize behind it, as in a pruned tree. Its first few arcs on either
//    side may not turn back.
// Source: Leitner, Ljubic, Luipersbeck and Sinnl, "A dual ascent-based branch-and-bound framework
// for the prize-collecting Steiner tree and related problems", 2018.
#pragma once

#include <vector>

#include "prize/reduce/reduced_problem.hpp"
#include "prize/steiner_problem.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"

namespace orbweave::prize {

class ReducedCostTests {
 public:
  /// The tests keep a cheapest tree, if that costs `cutoff` or less. The problem must stay as it is
  /// while they are used. If the work budget is stopped, the results mean nothing.
  ReducedCostTests(const ReducedProblem& problem, bound::DualBound dual, Weight cutoff,
                   WorkBudget& budget);

  void lower_cutoff(Weight cutoff) noexcept { tests_.lower_cutoff(cutoff); }
  [[nodiscard]] Decisions decide() const;
  /// Whether a tree may have an arc, as it enters the vertex whose row it is in.
  [[nodiscard]] bool admits(ArcIndex arc) const noexcept { return excesses_[arc] <= tests_.room(); }

  /// Where a good tree is likely to lie, in ascending order: the required vertices, those that have
  /// no excess, and `share` times as many of the others, by their excess.
  [[nodiscard]] std::vector<Vertex> promising_vertices(double share) const;
  /// Without a root, it is the terminal that a tree can least do without.
  [[nodiscard]] Vertex branching_vertex() const;

 private:
  void find_excesses(WorkBudget& budget);
  [[nodiscard]] bound::Units cost_to_begin_at(Vertex v) const;

  const ReducedProblem& problem_;
  SteinerProblem leaves_;
  steiner::ReducedCostTests tests_;
  std::vector<bound::Units> excesses_;
};

}  // namespace orbweave::prize
