// Tests that make a Steiner problem smaller and keep its optimum, with vertex weights too. The cost
// of a path is the weight of its edges and its inner vertices.
//
//  - Degree: a vertex that is no terminal is deleted if it has one edge, and is replaced by an edge
//    if it has two.
//  - Special distance: an edge is deleted if another path joins its ends, and none of the parts
//    into which terminals divide that path is costlier than the edge. In any tree that used the
//    edge, one of those parts could take its place. With prizes, a vertex that has one
//    takes it off the part that runs through it: if no tree held the vertex, the part collects it.
//  - Nearest vertex: a terminal's cheapest edge is contracted if a path that begins with it reaches
//    another terminal for no more than the second cheapest edge costs, or if it is all free.
//
// Each search looks at a bounded number of arcs, so one pass of the tests takes O(m).
// Sources: Duin and Volgenant, "Reduction tests for the Steiner problem in graphs", 1989; Polzin
// and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks", 2001.
#pragma once

#include "steiner/reduce/reduced_graph.hpp"

namespace orbweave::steiner {

struct EdgeTests {
  bool special_distance = true;
  bool nearest_vertex = true;
};

/// One round, without the tests by degree. The test by nearest vertex needs two terminals. The
/// deletions come first, and then the contractions, in any order. `prizes` are empty, or have one
/// for each vertex: what a tree pays if it leaves that out.
[[nodiscard]] std::vector<Fate> test_edges(const SteinerView& graph, const NumberedEdges& edges,
                                           EdgeTests chosen, WorkBudget& budget,
                                           std::span<const Weight> prizes = {});

/// Runs rounds of the tests, for as long as they take a fair share off the graph.
void reduce(ReducedGraph& reduced, WorkBudget& budget);

}  // namespace orbweave::steiner
