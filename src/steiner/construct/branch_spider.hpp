// Guha and Khuller's Algorithm I: contract the branch-spider of least ratio that has three trees or
// more, and join the last two trees by a shortest path. The tree costs at most 1.5 ln k times the
// optimum. Each step measures all pairs of trees, so it is for small graphs.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 3.
#pragma once

#include <cstddef>

#include "solve/size_limit.hpp"
#include "steiner/construct/contracted_graph.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Throws LimitError at once if the work or the memory is past its limit. If the monitor stops it,
/// it returns Klein and Ravi's tree, with `stop` set.
[[nodiscard]] Construction branch_spider(const Problem& problem);

/// Throws LimitError if joining so many trees and groups is past the size limit, at worst.
void refuse_large_matchings(const solve::SizeLimit& size_limit, const GraphView& graph,
                            std::size_t tree_count);

/// The algorithm from any start, with `greedy` as the answer if the monitor stops it. With groups,
/// the factor and the bound hold only if no contraction can raise the cost of the optimum's rest.
[[nodiscard]] Construction contract_branch_spiders(const ContractedGraph& start,
                                                   const Construction& greedy);

/// The table for one step. It reaches only as far as a branch that could beat the best plain
/// spider.
[[nodiscard]] BranchTable measure_useful_branches(const ContractedGraph& graph);

}  // namespace orbweave::steiner
