// Anneals a large connected dominating set on the whole team. It needs no regions, so it serves
// graphs with hubs.
//
// A private target is one that a single member dominates. An exchange drops a member that has few,
// adds candidates that dominate them, and then drops the members that those have made spare. Each
// round tries one exchange for every such member, in batches that ranked_set.hpp commits. One that
// raises the cost passes with a probability that falls from round to round.
//
// A round begins with a survey in O(m) work, which tells each candidate how much it would relieve
// the members of their private targets. That steers the choice of candidates at no further cost.
#pragma once

#include "domination/view.hpp"

namespace orbweave::domination {

/// The set at the end of the work budget, or `start` if that is cheaper.
[[nodiscard]] Solution exchange_in_rounds(const DominationView& view, const Solution& start,
                                          WorkBudget& budget);

}  // namespace orbweave::domination
