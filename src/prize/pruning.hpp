// Strong pruning finds the best subtree of a forest, in linear time. From the leaves up, a subtree
// stays with its parent if its prizes outweigh it and the edge between them.
// Source: Johnson, Minkoff and Phillips, "The prize collecting Steiner tree problem: theory and
// practice", 2000.
#pragma once

#include <span>
#include <vector>

#include "prize/view.hpp"

namespace orbweave::prize {

/// The minimum spanning forest of some vertices, which ascend. Its edges join positions in that
/// list. Ties go to the edges with fewer weighted ends, which leaves those to be pruned.
[[nodiscard]] std::vector<Edge> spanning_forest(const PrizeView& graph,
                                                std::span<const Vertex> vertices,
                                                WorkBudget& budget);

/// The best subtree of a forest on some vertices, whose edges join positions as above. There is no
/// solution unless one of its trees holds all required vertices. Unless the forest is minimal, the
/// cost may be above that of the solution's own tree.
[[nodiscard]] Solution prune(const PrizeView& graph, std::span<const Vertex> vertices,
                             std::span<const Edge> edges, WorkBudget& budget);

/// Both steps in one.
[[nodiscard]] Solution evaluate(const PrizeView& graph, std::span<const Vertex> vertices,
                                WorkBudget& budget);

/// Prunes a forest that is given by edges of the graph, and evaluates what is left. A terminal on
/// none of them is a tree of its own.
[[nodiscard]] Solution best_subtree(const PrizeView& graph, std::span<const Edge> forest,
                                    WorkBudget& budget);

/// The vertex whose prize is the largest, or whose weight is the least.
[[nodiscard]] Vertex best_single_vertex(const PrizeView& graph, const kernels::Team& team);

/// The terminals at which some optimal tree has all its leaves, in ascending order: the required
/// ones, those whose prize is more than one of their edges weighs, and the best single vertex.
[[nodiscard]] std::vector<Vertex> possible_leaves(const PrizeView& graph,
                                                  const kernels::Team& team);

/// The prizes of the terminals that are not among some vertices, which ascend.
[[nodiscard]] Weight prizes_left_out(const PrizeView& graph, std::span<const Vertex> vertices,
                                     const kernels::Team& team);

}  // namespace orbweave::prize
