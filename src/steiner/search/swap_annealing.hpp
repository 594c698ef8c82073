// Simulated annealing on the vertex set of a Steiner tree, for problems that are like set cover.
// A move adds or drops one vertex that is no terminal, and is priced exactly by the minimum
// spanning tree of the set.
//
// Good covers are seldom one move apart, so the tree may leave terminals *uncovered*, with no
// neighbour in the set, and pays a penalty for each. A swap is then a drop and a later addition,
// neither of which costs much. A terminal's penalty rises while it is uncovered and sinks
// otherwise, which keeps the search near the border of the feasible sets.
//
// With prizes, a terminal's penalty is its prize at most, and a set that leaves it uncovered is
// feasible. Such a terminal may also be dropped and added like any other vertex.
// Source: Fu and Hao, "Swap-vertex based neighborhood for Steiner tree problems", 2017, for the use
// of swaps.
#pragma once

#include <span>
#include <vector>

#include "steiner/view.hpp"

namespace orbweave::steiner {

/// The best tree on a trajectory from `start`, a pruned tree, that lasts as long as the budget. It
/// is no costlier than `start`. Each call draws its own temperatures.
[[nodiscard]] Solution anneal_swaps(const SteinerView& graph, const Solution& start,
                                    WorkBudget& budget);

/// The scale of a move: what a tree pays beyond the terminals' cheapest edges, for each of its
/// other vertices.
[[nodiscard]] Weight price_of_vertex(const SteinerView& graph, const Solution& tree);

/// The same with `prizes` by vertex, which are infinite for the terminals that are required. Each
/// terminal has an edge, and the price is positive. The set that it returns ascends, and induces
/// the tree and some terminals that are alone.
[[nodiscard]] std::vector<Vertex> anneal_swaps(const SteinerView& graph,
                                               std::span<const Weight> prizes,
                                               std::span<const Vertex> start, Weight vertex_price,
                                               WorkBudget& budget);

}  // namespace orbweave::steiner
