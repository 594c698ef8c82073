// From a constructed tree to a nearly optimal one, with a lower bound. It picks the graph to
// search:
//
//  - one of moderate size, or so sparse that the tests by degree take much, is reduced as a whole;
//  - a large one that has regions is searched in place;
//  - any other gives way to its core, the vertices to which a dual ascent leaves the least reduced
//  cost.
#pragma once

#include "search/search_loop.hpp"
#include "steiner/problem.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

/// At least half of the graph must be connected to the terminals.
void improve_tree(const SteinerView& graph, search::Incumbent& incumbent,
                  runtime::Context& context);

/// The same for a pruned tree of the caller's graph.
void improve_tree(const Problem& problem, Incumbent& incumbent);

}  // namespace orbweave::steiner
