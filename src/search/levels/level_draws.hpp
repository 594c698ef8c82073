// Draws new levels for a level tree (see level_tree.hpp). A vertex may only take a parent on a
// lower level, so each draw opens other moves. O(n).
#pragma once

#include <cstddef>
#include <span>

#include "runtime/work_budget.hpp"
#include "search/levels/level_tree.hpp"

namespace orbweave::search {

/// Deals out at random the slack that the height leaves.
void draw_levels(const LevelGraph& graph, LevelTree& tree, WorkBudget& budget);

/// The same on the budget's team, for the `pass` of a search. `members` are the tree's vertices.
///
/// A spanning tree has no height to keep. It gets another root, and its levels follow by turns the
/// sizes of the subtrees, a preorder, and the mirror image of that. The first lets a small subtree
/// move nearly anywhere. Of two vertices on different branches, the others put either one first.
void draw_levels(const LevelGraph& graph, LevelTree& tree, std::span<const Vertex> members,
                 std::size_t pass, WorkBudget& budget);

}  // namespace orbweave::search
