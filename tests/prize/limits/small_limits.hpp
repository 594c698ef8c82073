// Seeded problems with several trees, a budget, or both.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "orbweave/prizes.hpp"
#include "prize/limits/limited_problem.hpp"
#include "tests/prize/small_prizes.hpp"

namespace orbweave::prize {

struct SmallLimits : testing::SmallPrizes {
  explicit SmallLimits(std::uint64_t seed, Vertex most_vertices = 9)
      : SmallPrizes(seed, seed % 4 == 0 ? VertexWeights::kNone : VertexWeights::kAnywhere,
                    most_vertices),
        amounts(prizes) {
    kernels::Random random = kernels::Random(seed).fork(1);
    for (const Vertex v : terminals) {
      if (prizes[v] < kRequired) continue;
      amounts[v] = static_cast<Weight>(random.below(3));
      if (constraints.root || random.below(2) == 0) {
        constraints.terminals.push_back(v);
      } else {
        constraints.root = v;
      }
    }
    if (seed % 3 != 0) constraints.trees = 2 + static_cast<std::uint32_t>(random.below(3));
    if (seed % 3 == 1) return;
    // A budget that some answer meets exactly would leave brute force to the mercy of rounding.
    Weight budget = 0;
    for (const Edge& edge : edges) budget += random.below(edges.size()) < 2 ? edge.weight : 0;
    for (const Weight weight : graph.csr().vertex_weights)
      budget += random.below(3) == 0 ? weight : 0;
    constraints.budget =
        graph.has_integer_weights() ? budget + 0.5 * static_cast<Weight>(seed % 2) : budget * 1.001;
  }

  [[nodiscard]] LimitedProblem limited() const {
    std::optional<Weight> allowance = constraints.budget;
    if (allowance && graph.has_integer_weights()) allowance = std::floor(*allowance);
    return {view(), constraints.trees, allowance, {/*integral=*/false, 3 * prizes.size()}};
  }
  [[nodiscard]] Weight best_cost() const {
    return optimum(edges, constraints.trees, constraints.budget);
  }

  std::vector<Weight> amounts;  ///< The prizes as a caller gives them, which are finite.
  PrizeConstraints constraints;
};

}  // namespace orbweave::prize
