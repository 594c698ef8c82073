// A prize-collecting problem with a limit: on its number of trees, on what it may spend, or both.
//
// A solution is a set of vertices, one at least. Its forest is the minimum spanning forest of the
// subgraph that they induce, less the heaviest edges for as long as more trees are allowed.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "graph/induced.hpp"
#include "prize/view.hpp"

namespace orbweave::prize {

/// What a unit of spending and a tree are charged in a Lagrangian relaxation, in units of prize.
struct Multipliers {
  /// It and its inverse leave room to multiply and divide by any weight or prize that matters.
  static constexpr double kMost = 0x1p400;

  double spending = 1;
  double tree = 0;
};

struct Forest {
  std::vector<Vertex> vertices;  ///< Distinct.
  std::vector<Edge> edges;       ///< Between positions in `vertices`.
};

struct LimitedProblem {
  /// Unlike elsewhere, a vertex may have both a weight and a prize. Under a budget they are in
  /// different units, and only a multiplier can net them.
  PrizeView graph;
  std::size_t trees = 1;
  /// The most that a forest may weigh. The cost is then the prizes left out alone.
  std::optional<Weight> allowance;
  Tolerance tolerance;

  [[nodiscard]] bool affords(Weight spent) const noexcept {
    return !allowance || spent <= *allowance;
  }
  [[nodiscard]] Weight reach() const noexcept { return allowance.value_or(kRequired); }
  /// The same terminals must have them.
  [[nodiscard]] LimitedProblem with_prizes(std::span<const Weight> prizes) const {
    return {{graph.rows, prizes, graph.terminals}, trees, allowance, tolerance};
  }
  [[nodiscard]] Weight weight_of(const Forest& forest) const;

  /// The minimum spanning forest of the subgraph that the vertices, in any order, induce.
  [[nodiscard]] Forest spanning_forest(std::vector<Vertex> vertices, WorkBudget& budget) const;
  /// The forest of a solution. It has too many trees if the subgraph has too many components.
  [[nodiscard]] Forest forest_of(std::vector<Vertex> vertices, WorkBudget& budget) const;
  /// The forest less its branches that hold no terminal. It keeps one vertex at least.
  [[nodiscard]] Forest trimmed(Forest forest) const;
  /// There is none if the vertices miss a required one or pass a limit.
  [[nodiscard]] Solution solution_of(std::vector<Vertex> vertices, WorkBudget& budget) const;
};

/// The problem on some of the vertices, which keep their order. It knows no prize outside them.
class Subproblem {
 public:
  /// The vertices of both lists ascend. `required` are among `vertices`, and become required.
  Subproblem(const LimitedProblem& whole, std::vector<Vertex> vertices,
             std::span<const Vertex> required, WorkBudget& budget);

  [[nodiscard]] const LimitedProblem& problem() const noexcept { return problem_; }
  [[nodiscard]] const graph::InducedGraph& part() const noexcept { return part_; }
  /// The vertices under their numbers in the whole problem.
  [[nodiscard]] std::vector<Vertex> lift(std::vector<Vertex> vertices) const;

 private:
  graph::InducedGraph part_;
  std::vector<Weight> prizes_;
  std::vector<Vertex> terminals_;
  LimitedProblem problem_;
};

}  // namespace orbweave::prize
