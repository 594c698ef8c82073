// A set of vertices as one byte for each vertex, which unlike a bit any task may write.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/parallel.hpp"
#include "orbweave/types.hpp"

namespace orbweave::kernels {

using Flags = PageVector<std::uint8_t>;

/// The vertices must be distinct.
[[nodiscard]] inline Flags flags_of(const Team& team, std::size_t vertex_count,
                                    std::span<const Vertex> vertices) {
  Flags flags = filled<std::uint8_t>(team, vertex_count, 0);
  for_indices(team, vertices.size(), [&](std::size_t index) { flags[vertices[index]] = 1; });
  return flags;
}

[[nodiscard]] inline Flags copy_of(const Team& team, std::span<const std::uint8_t> flags) {
  return tabulate<std::uint8_t>(team, flags.size(), [&](std::size_t v) { return flags[v]; });
}

/// In ascending order.
[[nodiscard]] inline std::vector<Vertex> flagged(const Team& team, const Flags& flags) {
  return indices_where<Vertex>(team, flags.size(), [&](Vertex v) { return flags[v] != 0; });
}

}  // namespace orbweave::kernels
