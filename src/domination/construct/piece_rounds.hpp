// The greedy of piece_spiders.hpp in parallel rounds, for a factor of 2.5 ln n.
//
// Ratios are cut into levels, each at most 9/8 of the one below. In a round, every centre on the
// lowest level proposes its best spider, and claims that spider's pieces. A spider wins if its
// ratio over the pieces that it gets is within 5/4 of the level, and the winners are blackened
// together. A spider need not claim its anchor, which is the black component with the lowest vertex
// among its pieces. So any number can join one large component in the same round.
//
// The factor: each claimed piece goes to one spider, and is a white vertex or is joined to a lower
// component. So no cycle forms, and a winner that gets k pieces removes k - 1 of them. With p
// pieces the least ratio is at most OPT / p, and p only falls. A round that leaves q pieces thus
// costs at most 2 (5/4) OPT (p - q) / p, which adds up to 2.5 OPT ln n.
//
// A level takes O(n) work to list its centres, and a round the sum of their degrees.
// Sources: those of piece_spiders.hpp; for the levels, Blelloch, Peng and Tangwongsan, "Linear-work
// greedy parallel approximate set cover and variants", 2011.
#pragma once

#include "domination/problem.hpp"

namespace orbweave::domination {

/// The set is in ascending order. The bound is the largest value of a level's least ratio times the
/// pieces that were left at its start.
[[nodiscard]] Construction piece_rounds(const Problem& problem);

}  // namespace orbweave::domination
