// A graph under random weights, for restarts. Each vertex draws a factor, which applies to its own
// weight and to half of each of its edges'. That favours whole routes, as noise on edges does not.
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
