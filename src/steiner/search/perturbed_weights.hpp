// A graph with randomly perturbed weights, for restarts. Each vertex draws a factor, which scales
// its own weight and half the weight of each of its edges. That favours whole routes, which
// independent noise on each edge does not.
#pragma once

#include <vector>

#include "steiner/view.hpp"

namespace orbweave::steiner {

class PerturbedWeights {
 public:
  /// The largest factor is 1, and at most `1 + spread` times the least.
  PerturbedWeights(const SteinerView& graph, double spread, WorkBudget& budget);
  PerturbedWeights(const PerturbedWeights&) = delete;
  PerturbedWeights& operator=(const PerturbedWeights&) = delete;
  ~PerturbedWeights() = default;

  [[nodiscard]] const SteinerView& graph() const { return graph_; }

 private:
  SteinerView graph_;
  std::vector<Weight> edge_weights_;
  std::vector<Weight> vertex_weights_;
};

}  // namespace orbweave::steiner
