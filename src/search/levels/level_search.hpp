// Simulated annealing on a level tree, with the moves of level_neighbourhood.hpp. A pass tries
// moves at each vertex of the tree.
//
// On a large graph, few moves succeed. So a team tries those of a batch against the frozen tree,
// and the few that it proposes are then committed in order: see proposals.hpp. This needs no
// regions, so hubs do no harm. The tasks do not depend on the team, and neither does the outcome.
#pragma once

#include "runtime/work_budget.hpp"
#include "search/levels/level_tree.hpp"

namespace orbweave::search {

struct Schedule {
  double heat;  ///< The first temperature, as a share of what a typical vertex costs.
  bool moves_roots = false;
};

/// One move after another. It leaves the cheapest tree on the way, up to rounding, and spends all
/// of the work budget.
void anneal(const LevelGraph& graph, LevelTree& tree, Schedule schedule, WorkBudget& budget);

/// In batches on the budget's team. It draws its own levels, and leaves the last tree. It ends once
/// the work budget would not last for half a pass.
void anneal_in_batches(const LevelGraph& graph, LevelTree& tree, Schedule schedule,
                       WorkBudget& budget);

}  // namespace orbweave::search
