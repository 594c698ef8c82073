// Guha and Khuller's Algorithm II: with C = 1 / epsilon, rounded up, contract the spider that
// BrambleRule chooses until C trees are left, and join those optimally. The rule needs the optimum,
// so it runs for each guess on a geometric grid, and the cheapest tree wins. That costs at most
// 1.35 (1 + epsilon) / (1 - epsilon) ln k times the optimum.
//
// The factor does not rest on the paper's Lemma 3.7, whose proof has gaps. Take the best spider
// with any number of brambles, and cut a tip off all but C of them: with 30 trees at most, as in
// any packing that runs, its ratio grows by 1 + epsilon at most. So step 3 alone has a spider that
// is good enough. Steps 1 and 2 are safe for any guess that is not too high, such as the grid's
// first.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 3.
#pragma once

#include <cstddef>
#include <optional>

#include "solve/size_limit.hpp"
#include "steiner/construct/contracted_graph.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Throws InputError for an epsilon of 1 or more, and LimitError if the work or the memory is past
/// its limit: at once for the tables, and for a packing when that comes up. If the monitor stops
/// it, it returns Klein and Ravi's tree, with `stop` set.
[[nodiscard]] Construction bramble_spider(const Problem& problem);

/// Throws as above, for joining so many trees and groups.
void refuse_large_packings(const solve::SizeLimit& size_limit, const GraphView& graph,
                           std::size_t tree_count);

/// The algorithm from any start that the size limit admits. `greedy` spans the grid of guesses, and
/// is the answer if the monitor stops the rest. Groups are as for `contract_branch_spiders`.
[[nodiscard]] Construction contract_bramble_spiders(const ContractedGraph& start,
                                                    const Construction& greedy,
                                                    const solve::SizeLimit& size_limit);

}  // namespace orbweave::steiner
