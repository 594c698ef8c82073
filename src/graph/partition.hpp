// Balanced parts with few edges between them. Only partition.cpp sees METIS.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "orbweave/graph.hpp"

namespace orbweave::graph {

/// Whether the build has METIS.
[[nodiscard]] bool can_partition() noexcept;

/// The part of each vertex, or nothing if METIS fails. There must be two parts or more, and no
/// vertex may weigh more than a quarter of a part: METIS prints a complaint when one stays empty.
///
/// The weights are counts, and they and the offsets must fit in 31 bits.
///
/// It cannot be interrupted, and calls take turns. The process's signal handlers and the state of
/// its `rand` are as before when it returns.
[[nodiscard]] std::optional<std::vector<std::int32_t>> partition(const Csr& graph,
                                                                 std::int32_t part_count,
                                                                 std::uint64_t seed);

}  // namespace orbweave::graph
