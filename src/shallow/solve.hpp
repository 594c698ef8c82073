// `shallow_tree` under any tuning.
#pragma once

#include "orbweave/shallow.hpp"
#include "runtime/tuning.hpp"

namespace orbweave::shallow {

[[nodiscard]] Result solve_tree(const Graph& graph, std::span<const Vertex> terminals,
                                const HopLimit& limit, const Options& options,
                                const runtime::Tuning& tuning);
[[nodiscard]] Result solve_tree(const PointSet& points, std::span<const Vertex> terminals,
                                const HopLimit& limit, const Options& options,
                                const runtime::Tuning& tuning);

}  // namespace orbweave::shallow
