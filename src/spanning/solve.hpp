// `spanning_tree` under any tuning.
#pragma once

#include "orbweave/spanning.hpp"
#include "runtime/tuning.hpp"

namespace orbweave::spanning {

[[nodiscard]] Result solve_tree(const Graph& graph, const Options& options,
                                const runtime::Tuning& tuning);
[[nodiscard]] Result solve_tree(const PointSet& points, const Options& options,
                                const runtime::Tuning& tuning);

}  // namespace orbweave::spanning
