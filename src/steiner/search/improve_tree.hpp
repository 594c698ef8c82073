// Improves a constructed Steiner tree to a nearly optimal one, and finds a lower bound. What it
// searches depends on the graph:
//
//  - A graph of moderate size, or one so sparse that the degree tests remove much of it, is copied
//    and reduced as a whole.
//  - Of a larger graph only the core is searched: the tree, and the vertices to which a dual ascent
//    leaves the least reduced cost.
//  - But one that can be cut into regions is searched in place if it has few terminals, if its
//    core is most of it, or under Preset::kStrong.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "bound/dual_ascent.hpp"
#include "search/search_loop.hpp"
#include "steiner/problem.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

[[nodiscard]] bool is_reduced_as_a_whole(const SteinerView& graph,
                                         const runtime::Tuning::Steiner& tuning);

/// Runs the one dual ascent of a large graph, for as long as the preset allows, and raises the
/// bound.
void ascend_once(const SteinerView& graph, bound::DualAscent& ascent, search::Incumbent& incumbent,
                 WorkBudget& budget);

/// The vertices of the core around a tree, in ascending order. It has none if it is stopped.
[[nodiscard]] std::vector<Vertex> core_around(const SteinerView& graph,
                                              const bound::DualAscent& ascent,
                                              std::span<const Vertex> tree, bool has_regions,
                                              WorkBudget& budget);

/// A pool needs many rounds to pay, and the default preset has the work for one. So there a larger
/// problem gets none.
void limit_pool(search::Plan& plan, std::size_t most_pooled_size, const runtime::Context& context);

/// At least half of the graph must be connected to the terminals.
void improve_tree(const SteinerView& graph, search::Incumbent& incumbent,
                  runtime::Context& context);

/// The same with the exact solver, for as long as the preset allows, or to the end.
void search_and_prove(const SteinerView& graph, search::Incumbent& incumbent,
                      runtime::Context& context);

/// Either of them, for a pruned tree of the caller's graph.
void improve_tree(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::steiner
