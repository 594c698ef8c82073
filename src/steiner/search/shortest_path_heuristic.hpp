// The shortest-path heuristic grows a tree from a random terminal. It adds a shortest path to the
// nearest terminal outside the tree, until all are in. One run of Dijkstra's algorithm is enough,
// because the vertices of each new path become sources in it.
// Source: Takahashi and Matsuyama, "An approximate solution for the Steiner problem in graphs",
// 1980.
#pragma once

#include <span>
#include <vector>

#include "steiner/view.hpp"

namespace orbweave::steiner {

/// Returns `known` and the tree's vertices. What lies within `known` is free, so it mends a set
/// that falls short. Terminals are missing if no path reaches them, or if the run is stopped.
[[nodiscard]] std::vector<Vertex> shortest_path_heuristic(const SteinerView& graph,
                                                          std::span<const Vertex> known,
                                                          WorkBudget& budget);

}  // namespace orbweave::steiner
