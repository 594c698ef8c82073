// Prunes a forest to its best part within the limits, by a dynamic programme from the leaves up.
//
// A label is one way to prune a subtree: the prizes that it misses, what it spends and its number
// of trees. Each vertex has a list of labels with it and one without it, and those of siblings are
// combined in pairs. That is the knapsack over a tree, and for one tree without a budget it is
// strong pruning.
//
// Lists are kept short by a grid over trees and spending, each of whose cells keeps one label: the
// best under the multipliers at which the Lagrangian relaxation on this forest meets the limits.
// Labels keep their exact sums, so what it returns is within the limits. It is optimal where each
// number of trees and each amount has a cell of its own, and tends to the Lagrangian choice where
// cells are wide. With c cells it takes O(n c^2) at worst, and O(n c) if weights are even.
#pragma once

#include <vector>

#include "prize/limits/limited_problem.hpp"

namespace orbweave::prize {

struct PrunedForest {
  /// In no order. It is empty if no part was found that holds the forest's required vertices, or if
  /// the run was stopped.
  std::vector<Vertex> vertices;
  Multipliers multipliers;  ///< That on spending is 0 if the budget does not bind.
};

/// Of the vertices that have no prize, it keeps only those that join others.
[[nodiscard]] PrunedForest prune_to_limits(const LimitedProblem& problem, const Forest& forest,
                                           WorkBudget& budget);

}  // namespace orbweave::prize
