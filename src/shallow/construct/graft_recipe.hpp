// What sets one run of `graft` apart from the others, in a graph or among points.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "kernels/random.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

struct Recipe {
  Root root;
  double discount;  ///< What is left of the loose tree's costs.
  double caution;   ///< How long the deadlines stay tight. At 0 they never are.
  kernels::Random random;

  /// The terminals, in the order in which they join.
  [[nodiscard]] std::vector<Vertex> draw_order(const Problem& problem) {
    std::vector<Vertex> order(problem.terminals.begin(), problem.terminals.end());
    for (std::size_t i = 1; i < order.size(); ++i) std::swap(order[i], order[random.below(i + 1)]);
    return order;
  }

  /// The lowest level on which the terminal of that `rank`, from 1, may join. It is `floor` hops
  /// from the root.
  [[nodiscard]] Hops deadline(const Problem& problem, std::size_t rank, Hops floor) const {
    const double share = std::log(static_cast<double>(rank) + 1) /
                         std::log(static_cast<double>(problem.terminals.size()) + 1);
    return floor +
           static_cast<Hops>(std::lround(std::pow(share, caution) * (problem.height - floor)));
  }
};

}  // namespace orbweave::shallow
