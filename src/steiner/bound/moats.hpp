// A lower bound for a forest under any proper function, by growing moats.
//
// A set of vertices whose terminals are active must be left by an edge of the forest. So such sets
// may be given prices, if no edge or vertex is charged more than it weighs by the sets that it
// borders, and the prices add up to a bound. That is a feasible dual of the cut relaxation.
#pragma once

#include "bound/moat_growth.hpp"
#include "orbweave/forest.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

using bound::Moats;

/// No bound above `ceiling`, which is positive, is of use. The edges of a growth that is complete
/// meet the demands.
[[nodiscard]] inline Moats grow_moats(const SteinerView& graph, const ProperFunction& function,
                                      Weight ceiling, Steps most_steps, WorkBudget& budget) {
  return bound::grow_moats({.rows = graph.rows,
                            .terminals = graph.terminals,
                            .merge = function.start(),
                            .ceiling = ceiling},
                           most_steps, budget);
}

}  // namespace orbweave::steiner
