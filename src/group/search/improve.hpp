// Improves a constructed tree and its bound, and proves it optimal as far as the preset allows. It
// first drops the vertices that are out of reach.
//
// Groups are local if their tolls together are no more than a few trees cost. The Steiner solver
// then does all the work, on the pendant graph. Otherwise they are scattered:
//
//  - On a graph of moderate size, the Steiner solver still gives the best bound, and the proofs.
//  With
//    many groups, GroupModel searches before it, and after it if no proof is in sight.
//  - On a large graph, each of its ascents would read all the graph for each group. So it gets only
//    the skeleton, and GroupModel and the group ascent get the whole.
#pragma once

#include <span>

#include "group/instance.hpp"
#include "search/search_loop.hpp"

namespace orbweave::group {

/// For two groups or more. `untried_roots` are those of `rank_roots`, or none if the construction
/// has grown trees from them.
void improve(const Instance& instance, std::span<const Vertex> untried_roots,
             search::Incumbent& incumbent, runtime::Context& context);

}  // namespace orbweave::group
