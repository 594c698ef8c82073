// Checks on the vertices that a caller lists. `noun` is what a message calls one, as in "terminal".
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "orbweave/graph.hpp"

namespace orbweave::solve {

/// Throws InputError for the first that is no vertex.
void check_vertices(Vertex vertex_count, std::span<const Vertex> vertices, std::string_view noun);

/// The same vertices, distinct and in ascending order.
[[nodiscard]] std::vector<Vertex> without_repeats(std::span<const Vertex> vertices);

/// Both of the above. Throws InputError for an empty list too.
[[nodiscard]] std::vector<Vertex> distinct_vertices(const Graph& graph,
                                                    std::span<const Vertex> vertices,
                                                    std::string_view noun);

}  // namespace orbweave::solve
