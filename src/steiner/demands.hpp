// Brings every kind of demand into the one form that the algorithms know.
#pragma once

#include <vector>

#include "kernels/function_ref.hpp"
#include "orbweave/forest.hpp"

namespace orbweave::steiner {

/// The same demands as a function whose terminals are distinct, in ascending order and each active
/// alone. It owns all that it needs. For the built-in kinds, a fresh state takes linear time, and
/// all its merges together take O(d log d) for d demands.
///
/// Throws InputError for a vertex that does not exist, or a caller's function that is malformed.
[[nodiscard]] ProperFunction to_proper_function(const Demands& demands, Vertex vertex_count);

/// Every vertex that the demands mention, even to no effect, in any order and with repeats.
[[nodiscard]] std::vector<Vertex> named_vertices(const Demands& demands);

using VertexTest = kernels::FunctionRef<bool(Vertex)>;

/// The pairs, sources, sinks, odd vertices or terminals that lie wholly in a set of vertices.
[[nodiscard]] Demands demands_inside(const Demands& demands, VertexTest is_inside);

/// The same demands, with `number_of(v)` in place of each vertex v.
[[nodiscard]] Demands renumbered(Demands demands, kernels::FunctionRef<Vertex(Vertex)> number_of);

}  // namespace orbweave::steiner
