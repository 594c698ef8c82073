// The checks behind Graph's promises. Each throws InputError for the first fault in array order,
// so the message does not depend on the thread count.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <string>

#include "graph/weights.hpp"
#include "kernels/random.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::graph {

constexpr bool is_valid(const Edge& edge, Vertex vertex_count) {
  return edge.u < vertex_count && edge.v < vertex_count && is_valid(edge.weight);
}

/// The terms of all arcs add up to 0 if each has a twin of the same weight, and otherwise only by a
/// chance of about 2^-64. That takes no random access, as a search for the twins does.
[[nodiscard]] inline std::uint64_t symmetry_term(const Edge& arc) {
  const std::uint64_t ends = std::uint64_t{std::min(arc.u, arc.v)} << 32 | std::max(arc.u, arc.v);
  const auto weight = std::bit_cast<std::uint64_t>(without_negative_zero(arc.weight));
  const std::uint64_t hash = kernels::Random(kernels::Random(ends).next() ^ weight).next();
  return arc.u < arc.v ? hash : -hash;
}

/// For a message: the shortest text that reads back as the weight.
[[nodiscard]] std::string shortest_text(Weight weight);

/// Says what is wrong with an edge that is not valid.
[[noreturn]] void reject(const Edge& edge, Vertex vertex_count);

/// `weights` must be empty, or hold a valid weight for each vertex.
void check_vertex_weights(const kernels::Team& team, Vertex vertex_count,
                          std::span<const Weight> weights);

/// Checks all that `Csr` promises of its offsets, heads and edge weights. Takes O(n + m).
void check_rows(const kernels::Team& team, const Csr& csr);

void check_total_weight(Weight of_edges, Weight of_vertices);

}  // namespace orbweave::graph
