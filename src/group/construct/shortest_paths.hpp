// The shortest-path heuristic for groups. A tree grows from a root, each time by a shortest path to
// the nearest member of a group that it misses. No path is longer than the root's distance from its
// group. So from a root that lies in an optimal tree, it costs at most k - 1 times the optimum for
// k groups.
#pragma once

#include <span>
#include <vector>

#include "group/instance.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"

namespace orbweave::group {

/// The vertices of the tree from one root. There are none if it would cost `ceiling` or more, or if
/// the run is stopped.
[[nodiscard]] std::vector<Vertex> grow_tree(const Instance& instance, Vertex root, Weight ceiling,
                                            steiner::PathGrower& grower, WorkBudget& budget);

/// The cheapest tree from `roots`, which are the members of one group. It tries them in order, many
/// at a time, until it has done near-linear work, and has the factor only if that was enough for
/// all. Throws LimitError if the solve must stop before it has a tree.
[[nodiscard]] Construction shortest_paths(const Instance& instance, std::span<const Vertex> roots,
                                          runtime::Context& context);

}  // namespace orbweave::group
