// Improves a constructed prize-collecting tree to a nearly optimal one, and finds a lower bound. As
// for Steiner trees (see steiner/search/improve_tree.hpp), a graph of moderate size is reduced as a
// whole. A larger one gets one dual ascent, and then a search of its core, or under Preset::kStrong
// a search in place.
#pragma once

#include "prize/view.hpp"
#include "search/search_loop.hpp"

namespace orbweave::prize {

/// The graph has a terminal, and the incumbent costs no more than any single vertex.
void search_and_prove(const PrizeView& graph, search::Incumbent& incumbent,
                      runtime::Context& context);

}  // namespace orbweave::prize
