// The window of some terminals: a part of the graph around them that holds an optimal answer. So a
// bound, a factor or a proof for the window holds for the whole graph. Finding it takes time and
// memory in the size of the window alone.
//
// A search from all terminals grows their Voronoi cells until those join up, which gives a first
// tree, of cost U. Let d(v) be the cheapest path from a terminal to v, without the weight of v, and
// let a terminal's radius be the cheapest such path out of its cell. A tree that has v as an inner
// vertex falls into one path from each terminal towards v: where paths meet, one that is still in
// its own cell goes on, and the others end. Two of them reach v, and each other has left its cell.
// So the tree costs at least w(v) + 2 d(v) and the k - 2 smallest radii. The window has the first
// tree, and the vertices for which that sum is below U. A forest need not pay the radii.
// Source: Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks",
// 2001, for edge weights.
#pragma once

#include <optional>
#include <span>

#include "graph/induced.hpp"
#include "solve/invocation.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// For a problem that a tree over all its terminals would answer. The window also has the vertices
/// in `kept`, and those of the call's start. There is none if the terminals are not joined soon, or
/// if it would be much of the graph: see `Tuning::Windows`.
[[nodiscard]] std::optional<graph::InducedGraph> window_of(const Problem& problem,
                                                           const solve::Invocation& call,
                                                           std::span<const Vertex> kept = {});

/// Runs `job` in the window's numbers, and returns its result in the graph's.
[[nodiscard]] Result solve_in(const graph::InducedGraph& window, const solve::Invocation& call,
                              kernels::FunctionRef<Result(const solve::Invocation&)> job);

}  // namespace orbweave::steiner
