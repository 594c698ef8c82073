#include "steiner/search/perturbed_weights.hpp"

namespace orbweave::steiner {

PerturbedWeights::PerturbedWeights(const SteinerView& graph, double spread, WorkBudget& budget)
    : graph_(graph) {
  std::vector<double> factors(graph.rows.vertex_weights.size());
  for (double& factor : factors) factor = (1 + spread * budget.random().fraction()) / (1 + spread);
  // Factors of at most 1 and this keep the weights within what a Graph takes.
  const auto scaled = [](Weight weight, double factor) {
    return weight * factor < kMinPositiveWeight ? 0 : weight * factor;
  };
  edge_weights_.reserve(graph.rows.heads.size());
  vertex_weights_.reserve(factors.size());
  for (Vertex v = 0; v < factors.size(); ++v) {
    vertex_weights_.push_back(scaled(graph.weight(v), factors[v]));
    graph.for_each_arc(v, [&](Vertex u, Weight weight) {
      edge_weights_.push_back(scaled(weight, (factors[u] + factors[v]) / 2));
    });
  }
  graph_.rows.edge_weights = edge_weights_;
  graph_.rows.vertex_weights = vertex_weights_;
  budget.spend(graph.size());
}

}  // namespace orbweave::steiner
