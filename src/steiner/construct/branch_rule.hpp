// The spider and the branch-spider of least ratio in a table. A branch-spider's branches reach one
// tree or two, so at each centre they are a matching of the trees, and the odd leg, if there is
// one, is matched to a dummy.
//
// The paper finds one matching for each number of trees. Here a tree may be left out at the price
// of the best ratio so far, so that one matching weighs all numbers against each other. It either
// beats that ratio or proves that nothing at the centre does, and a few rounds reach the least.
// Sources: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 3; Dinkelbach, "On nonlinear fractional programming",
// 1967.
#pragma once

#include <cstdint>

#include "steiner/construct/centre_search.hpp"

namespace orbweave::steiner {

/// The best spider with `least_trees` legs or more, or none if the table has too few trees.
[[nodiscard]] BranchSpider best_plain_spider(const CentreSearch& search, std::uint32_t least_trees);

/// The same among branch-spiders. A plain spider wins a tie. The table must hold the pairs.
[[nodiscard]] BranchSpider best_branch_spider(const CentreSearch& search,
                                              std::uint32_t least_trees);

/// A lower bound on the cost of joining the table's trees, from the best branch-spider with three
/// trees or more, or with the last two: the optimum falls apart into such spiders, which cover all
/// the trees.
[[nodiscard]] Weight branch_bound(const BranchSpider& best, std::uint32_t tree_count);

}  // namespace orbweave::steiner
