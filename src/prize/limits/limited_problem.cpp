#include "prize/limits/limited_problem.hpp"

#include <algorithm>
#include <utility>

#include "kernels/parallel.hpp"
#include "prize/pruning.hpp"

namespace orbweave::prize {

Weight LimitedProblem::weight_of(const Forest& forest) const {
  Weight weight = 0;
  for (const Vertex v : forest.vertices) weight += graph.weight(v);
  for (const Edge& edge : forest.edges) weight += edge.weight;
  return weight;
}

Forest LimitedProblem::spanning_forest(std::vector<Vertex> vertices, WorkBudget& budget) const {
  if (!std::ranges::is_sorted(vertices)) kernels::sort(budget.team(), std::span(vertices));
  std::vector<Edge> edges = prize::spanning_forest(graph, vertices, budget);
  return {std::move(vertices), std::move(edges)};
}

Forest LimitedProblem::forest_of(std::vector<Vertex> vertices, WorkBudget& budget) const {
  Forest forest = spanning_forest(std::move(vertices), budget);
  std::vector<Edge>& edges = forest.edges;
  const auto may_split = [&] { return forest.vertices.size() - edges.size() < trees; };
  if (!may_split()) return forest;
  kernels::sort(budget.team(), std::span(edges),
                [](const Edge& a, const Edge& b) { return a.weight < b.weight; });
  while (may_split() && !edges.empty() && edges.back().weight > 0) edges.pop_back();
  return forest;
}

Solution LimitedProblem::solution_of(std::vector<Vertex> vertices, WorkBudget& budget) const {
  if (vertices.empty()) return {};
  Forest forest = forest_of(std::move(vertices), budget);
  const std::size_t count = forest.vertices.size() - forest.edges.size();
  const Weight spent = weight_of(forest);
  if (count > trees || !affords(spent)) return {};

  const Weight cost =
      prizes_left_out(graph, forest.vertices, budget.team()) + (allowance ? 0 : spent);
  budget.spend(graph.terminals.size() / 2);
  return cost < kRequired ? Solution{std::move(forest.vertices), cost} : Solution{};
}

Subproblem::Subproblem(const LimitedProblem& whole, std::vector<Vertex> vertices,
                       std::span<const Vertex> required, WorkBudget& budget)
    : part_(GraphView(whole.graph.rows), std::move(vertices)), problem_(whole) {
  for (const Vertex v : part_.originals()) {
    prizes_.push_back(whole.graph.prizes[v]);
    budget.spend(2 * (1 + whole.graph.degree(v)));
  }
  for (const Vertex v : required) prizes_[part_.number_of(v)] = kRequired;
  for (Vertex v = 0; v < prizes_.size(); ++v) {
    if (prizes_[v] > 0) terminals_.push_back(v);
  }
  problem_.graph = {part_.view().csr(), prizes_, terminals_};
}

std::vector<Vertex> Subproblem::lift(std::vector<Vertex> vertices) const {
  for (Vertex& v : vertices) v = part_.originals()[v];
  return vertices;
}

}  // namespace orbweave::prize
