// From a constructed tree to a nearly optimal one, with a lower bound. It picks the graph to
// search:
//
//  - one of moderate size, or so sparse that the tests by degree take much, is reduced as a whole;
//  - a large one that has regions is searched in place;
//  - any other gives way to its core, the vertices to which a dual ascent leaves the least slack.
#pragma once

#include "search/search_loop.hpp"
#include "steiner/bound/ascend_and_prune.hpp"

namespace orbweave::steiner {

/// At least half of the graph must be connected to the terminals.
[[nodiscard]] search::Outcome improve_tree(const SteinerView& graph, Rounding rounding,
                                           search::Outcome start, search::Setting setting);

}  // namespace orbweave::steiner
