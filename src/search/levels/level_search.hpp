// Simulated annealing on a level tree (see level_tree.hpp). There are three kinds of move:
//
//  - A vertex gets a new level, or its first one.
//  - A vertex loses its children, and with them its key paths.
//  - Two adjacent vertices trade places, which is also how a root moves.
//
// Each vertex that a move cuts off is then joined again by its cheapest path to a lower level.
// Source: Gruber, van Hemert and Raidl, "Neighbourhood searches for the bounded diameter minimum
// spanning tree problem embedded in a VNS, EA, and ACO", 2006.
#pragma once

#include "runtime/work_budget.hpp"
#include "search/levels/level_tree.hpp"

namespace orbweave::search {

struct Schedule {
  double heat;  ///< The first temperature, as a share of what a typical vertex costs.
  bool moves_roots = false;
};

/// Draws levels that the tree allows, for the vertices that need not keep theirs.
void draw_levels(const LevelGraph& graph, LevelTree& tree, WorkBudget& budget);

/// Leaves the cheapest tree on the way, up to rounding. It spends all of the work budget.
void anneal(const LevelGraph& graph, LevelTree& tree, Schedule schedule, WorkBudget& budget);

}  // namespace orbweave::search
