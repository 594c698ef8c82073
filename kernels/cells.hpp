// Grows a cell around each seed by breadth-first search, one level in each fork. A vertex that
// several cells reach on the same level goes to the lowest, so the cells are the same on any team.
// O(m) work. It reads the offsets and the heads of a graph, and none of its weights.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

struct Cells {
  /// The position of each vertex's seed, or kNoVertex if none has reached it.
  PageVector<Vertex> cell_of;
  std::size_t reached = 0;
};

/// The seeds are distinct. No further level is begun once more than `enough` vertices are reached.
[[nodiscard]] Cells grow_cells(const Team& team, const Csr& graph, std::span<const Vertex> seeds,
                               std::size_t enough = SIZE_MAX);

}  // namespace orbweave::kernels
