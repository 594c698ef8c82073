#include "prize/limits/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "kernels/vertex_numbers.hpp"
#include "prize/construct/moats.hpp"

namespace orbweave::prize {

Relaxation::Relaxation(const LimitedProblem& problem, double spending, WorkBudget& budget)
    : problem_(problem),
      spending_(std::clamp(spending, 1 / Multipliers::kMost, Multipliers::kMost)),
      netted_(budget.team(), problem.graph.rows, problem.graph.prizes, {}, 1 / spending_) {
  budget.spend(problem.graph.vertex_count());
}

Relaxation::Growth Relaxation::grow(WorkBudget& budget) const {
  Moats moats = grow_moats(graph(), budget, problem_.trees);
  Forest forest{.edges = std::move(moats.forest)};
  kernels::VertexNumbers positions(problem_.graph.vertex_count());
  const auto position_of = [&](Vertex v) {
    if (positions.insert(v)) forest.vertices.push_back(v);
    return positions.number_of(v);
  };
  for (const Vertex v : problem_.graph.terminals) position_of(v);
  for (Edge& edge : forest.edges) edge = {position_of(edge.u), position_of(edge.v), edge.weight};
  budget.spend(4 * forest.vertices.size());
  return {std::move(forest), unrelaxed(moats.bound)};
}

// The budget is subtracted from a sum that may be far larger than the difference, so the rounding
// error of that sum is taken off first.
Weight Relaxation::unrelaxed(Weight bound) const {
  if (!problem_.allowance) return bound + netted_.fixed_cost();
  const double error = Tolerance::relative_error(problem_.graph.vertex_count());
  return spending_ * ((bound + netted_.fixed_cost()) * (1 - error) - *problem_.allowance);
}

Weight Relaxation::relaxed(Weight cost) const {
  const double error = Tolerance::relative_error(problem_.graph.vertex_count());
  return (cost / spending_ + problem_.allowance.value_or(0)) * (1 + 2 * error) -
         netted_.fixed_cost();
}

}  // namespace orbweave::prize
