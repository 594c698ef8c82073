// The skeleton of a graph is the shortest paths between members whose Voronoi cells are adjacent.
// Where members are few, it is a small part of the graph, and yet has a good tree for any choice of
// them. It takes one parallel Voronoi diagram, and a sort of the edges between its cells.
#pragma once

#include <vector>

#include "group/instance.hpp"

namespace orbweave::group {

/// Its vertices, in ascending order, with all members. Throws LimitError if the solve must stop.
[[nodiscard]] std::vector<Vertex> skeleton_of(const Instance& instance, runtime::Context& context);

}  // namespace orbweave::group
