// Improves a constructed tree and its bound, and proves it optimal as far as the preset allows.
//
// Groups are local if their tolls together are no more than a few trees cost. The whole Steiner
// solver then runs on the pendant graph. Otherwise they are scattered, and get a search, a bound
// and a proof of their own. Either way, the vertices that are out of reach are dropped first.
#pragma once

#include <span>

#include "group/pendant_graph.hpp"
#include "search/search_loop.hpp"

namespace orbweave::group {

/// `untried_roots` are those of `rank_roots`, or none if the construction has grown trees from
/// them.
void improve(const Instance& instance, std::span<const Vertex> untried_roots,
             search::Incumbent& incumbent, runtime::Context& context);

/// The two ways. Each is right for any instance of two groups or more, and a tree that is not
/// proven optimal. The first needs exact sums.
void search_local_groups(const PendantGraph& pendants, search::Incumbent& incumbent,
                         runtime::Context& context);
void search_scattered_groups(const Instance& instance, search::Incumbent& incumbent,
                             runtime::Context& context);

}  // namespace orbweave::group
