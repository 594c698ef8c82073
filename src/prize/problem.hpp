// A prize-collecting problem in the caller's own weights.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "orbweave/graph.hpp"
#include "runtime/context.hpp"
#include "runtime/tolerance.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::prize {

struct Problem {
  const Graph& graph;  ///< For its components. The weights are those of `rows`.
  Csr rows;
  std::span<const Weight> prizes;
  std::span<const Vertex> required;  ///< The root too. Distinct, in ascending order.
  bool is_integral;                  ///< Whether all weights and prizes are integers.
  runtime::Context& context;

  /// For a step between the stages' searches.
  [[nodiscard]] runtime::WorkBudget whole_team(runtime::Steps quota = 0) const {
    return runtime::WorkBudget::for_team(context, kernels::Random(context.seed), quota);
  }
  [[nodiscard]] runtime::Tolerance tolerance() const { return {is_integral, 3 * prizes.size()}; }
};

/// The result of a forest, whose vertices ascend: its lists, `collected` and `spent`, and as its
/// cost what it spends and leaves out.
[[nodiscard]] Result result_of_forest(const Problem& problem, std::vector<Vertex> vertices,
                                      std::vector<Edge> edges);

}  // namespace orbweave::prize
