// A smaller prize-collecting problem that keeps the optimum of a larger one. It is a Steiner
// `ReducedGraph` whose terminals are the required vertices, and so has the tests of reductions.hpp,
// and one more:
//
//  - Paying edge: a vertex's cheapest edge is contracted if it weighs no more than the prize at
//    either end. A tree with one end then gains by the other, and a minimum spanning tree has it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "prize/view.hpp"
#include "steiner/reduce/reduced_graph.hpp"

namespace orbweave::prize {

/// What is settled about a problem. A vertex that is ruled out must lose its edges too.
struct Decisions {
  std::vector<steiner::Fate> fates;
  std::vector<Vertex> required;
  std::vector<Vertex> ruled_out;
};

class ReducedProblem {
 public:
  /// The subgraph that some vertices induce. They ascend, and include the required ones.
  ReducedProblem(const PrizeView& whole, std::span<const Vertex> vertices, WorkBudget& budget);
  ReducedProblem(const PrizeView& whole, WorkBudget& budget);

  /// Valid until the problem changes.
  [[nodiscard]] PrizeView graph() const { return {reduced_.graph().rows, prizes_, terminals_}; }
  /// The same with the required vertices for terminals. It may have none.
  [[nodiscard]] steiner::SteinerView required() const { return reduced_.graph(); }
  [[nodiscard]] steiner::NumberedEdges edges() const noexcept { return reduced_.edges(); }
  [[nodiscard]] Weight fixed_cost() const noexcept { return left_out_ + reduced_.fixed_cost(); }
  /// The vertex of the larger problem after which one is named. They ascend.
  [[nodiscard]] Vertex origin(Vertex v) const noexcept { return reduced_.site(v).origin; }
  /// The inverse, or kNoVertex.
  [[nodiscard]] Vertex vertex_named(Vertex origin) const noexcept;
  /// The required vertices, and those that are named after one of `origins`, which ascend.
  [[nodiscard]] std::vector<Vertex> vertices_named(std::span<const Vertex> origins) const {
    return reduced_.project(origins);
  }
  [[nodiscard]] std::size_t bytes() const noexcept;

  /// Decisions that keep all as it is, for the caller to change.
  [[nodiscard]] Decisions no_decisions() const {
    return {std::vector(edges().count, steiner::Fate::kKept), {}, {}};
  }
  /// Carries them out, and then runs the tests by degree.
  void apply(Decisions decisions, WorkBudget& budget);
  /// Runs rounds of all tests, for as long as they take a fair share off the graph.
  void reduce(WorkBudget& budget);

  /// A solution that is like one of the larger problem, if the required vertices are connected.
  [[nodiscard]] Solution project(std::span<const Vertex> vertices, WorkBudget& budget) const;
  /// A solution in the larger problem's vertices, with the fixed cost. It is not evaluated there,
  /// which could only make it cheaper.
  [[nodiscard]] Solution lift(const Solution& solution, WorkBudget& budget) const;

 private:
  void read_prizes(const kernels::Team& team);

  steiner::ReducedGraph reduced_;
  Weight left_out_ = 0;  // The prizes outside the subgraph.
  kernels::PageVector<Weight> prizes_;
  std::vector<Vertex> terminals_;
};

/// The test by paying edges, for one round.
[[nodiscard]] std::vector<steiner::Fate> contract_paying_edges(const PrizeView& graph,
                                                               const steiner::NumberedEdges& edges,
                                                               WorkBudget& budget);

}  // namespace orbweave::prize
