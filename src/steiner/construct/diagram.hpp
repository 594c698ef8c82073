// What the algorithms that grow a Voronoi diagram from the terminals share.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/voronoi.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// A diagram of `sites` under the weights of `metric`, not yet grown. Throws LimitError if there
/// are too many of them.
[[nodiscard]] kernels::Voronoi start_diagram(const Problem& problem, const Csr& metric,
                                             std::span<const Vertex> sites, kernels::Levels levels,
                                             std::size_t shard_count);

/// The same, grown on the team until the distances up to `radius` are exact. The others are above
/// it. Throws LimitError if the solve must stop.
[[nodiscard]] kernels::Voronoi grown_diagram(const Problem& problem, const Csr& metric,
                                             std::span<const Vertex> sites,
                                             Weight radius = kernels::kInfinity);

/// For a search that has run dry: throws InputError under demands, and otherwise InfeasibleError.
[[noreturn]] void throw_split_terminals(const Problem& problem);

}  // namespace orbweave::steiner
