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

// A vertex knows its neighbours only by their exclusive or, which is enough once one is left.
Forest LimitedProblem::trimmed(Forest forest) const {
  const std::size_t count = forest.vertices.size();
  std::vector<Vertex> degrees(count);
  std::vector<Vertex> neighbours(count);
  for (const Edge& edge : forest.edges) {
    for (const Vertex end : {edge.u, edge.v}) {
      ++degrees[end];
      neighbours[end] ^= edge.u ^ edge.v ^ end;
    }
  }
  std::vector<Vertex> positions(count);
  std::size_t kept = count;
  for (Vertex first = 0; first < count; ++first) {
    for (Vertex at = first; kept > 1 && positions[at] != kNoVertex && degrees[at] <= 1 &&
                            !graph.is_terminal(forest.vertices[at]);
         at = neighbours[at]) {
      positions[at] = kNoVertex;
      --kept;
      if (degrees[at] == 0) break;
      --degrees[neighbours[at]];
      neighbours[neighbours[at]] ^= at;
    }
  }
  Forest rest;
  for (Vertex at = 0; at < count; ++at) {
    if (positions[at] == kNoVertex) continue;
    positions[at] = static_cast<Vertex>(rest.vertices.size());
    rest.vertices.push_back(forest.vertices[at]);
  }
  for (const auto& [u, v, weight] : forest.edges) {
    if (positions[u] != kNoVertex && positions[v] != kNoVertex)
      rest.edges.push_back({positions[u], positions[v], weight});
  }
  return rest;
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
