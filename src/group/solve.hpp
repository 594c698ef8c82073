// `group_steiner_tree`, under any tuning.
#pragma once

#include <span>
#include <vector>

#include "orbweave/groups.hpp"
#include "runtime/tuning.hpp"

namespace orbweave::group {

[[nodiscard]] Result solve_tree(const Graph& graph, std::span<const std::vector<Vertex>> groups,
                                const Options& options, const runtime::Tuning& tuning);

}  // namespace orbweave::group
