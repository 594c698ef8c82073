// A minimum spanning forest by Boruvka's algorithm with filtering.
//
// In a round, each piece takes its lightest edge, and the pieces that these join become one. Only a
// batch of the lightest edges, a few for each piece, takes part in the rounds. Most of the others
// then lie within a piece, and one pass drops them. Every pass is parallel. O((n + m) log n) work
// for each batch, of which there are O(log m) at worst and usually two or three; 5 bytes an edge.
//
// Of equal edges the earlier is the lighter. So the forest is unique, whatever the team does.
// Source: Sanders and Schimek, "Engineering massively parallel MST algorithms", 2023.
#pragma once

#include <span>
#include <vector>

#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"
#include "orbweave/types.hpp"

namespace orbweave::kernels {

/// The edges of the forest, in the order of `edges`. Loops and parallel edges may be among those.
[[nodiscard]] std::vector<Edge> minimum_spanning_forest(const Team& team, Vertex vertex_count,
                                                        std::span<const Edge> edges,
                                                        OnWork on_work = kUnwatched);

/// The same with groups of vertices contracted. `group_of` has a number below `group_count` for
/// each vertex.
[[nodiscard]] std::vector<Edge> minimum_spanning_forest(const Team& team,
                                                        std::vector<Vertex> group_of,
                                                        Vertex group_count,
                                                        std::span<const Edge> edges,
                                                        OnWork on_work = kUnwatched);

}  // namespace orbweave::kernels
