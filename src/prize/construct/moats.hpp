// Goemans and Williamson's moats for a prize-collecting tree, in the variant without a root. A
// required vertex is one whose prize never runs out, and its moat grows like any other.
//
// The bound: a set that misses an answer is paid for by the prizes left out, and one that a tree
// leaves is paid for by an edge or a vertex. Only a set that holds a whole tree is not, and at any
// moment there is one such for each tree at most. So the prices of all other active clusters add up
// to a bound, whatever the vertices weigh, and the growth ends when no others are left.
//
// The factor: if no vertex has a weight and the run is not stopped, the best subtree of the forest
// costs at most twice the bound, up to rounding. Strong pruning finds that subtree. The same holds
// for the best so many subtrees. The factor is 2, and not the 2 - 1/(n - 1) of the rooted variant.
// With vertex weights none is proven.
// Source: Johnson, Minkoff and Phillips, "The prize collecting Steiner tree problem: theory and
// practice", 2000.
#pragma once

#include <cstddef>
#include <vector>

#include "prize/view.hpp"

namespace orbweave::prize {

struct Moats {
  /// The edges that the moats have paid for, with their weights, before any pruning. A terminal may
  /// be on none of them. Unless the run is stopped, they join the required vertices into at most
  /// `trees` trees, if the graph does.
  std::vector<Edge> forest;
  Weight bound = 0;  ///< No forest of at most `trees` trees costs less. Its sums are exact.
};

[[nodiscard]] Moats grow_moats(const PrizeView& graph, WorkBudget& budget, std::size_t trees = 1);

}  // namespace orbweave::prize
