// The entry points of prize-collecting trees and maximum-weight subgraphs, under any tuning.
#pragma once

#include <span>

#include "orbweave/prizes.hpp"
#include "runtime/tuning.hpp"

namespace orbweave::prize {

/// `prize_collecting_tree`.
[[nodiscard]] Result solve_tree(const Graph& graph, std::span<const Weight> prizes,
                                const PrizeConstraints& constraints, const Options& options,
                                const runtime::Tuning& tuning);

/// `max_weight_subgraph`.
[[nodiscard]] Result solve_subgraph(const Graph& graph, std::span<const Weight> weights,
                                    const Options& options, const runtime::Tuning& tuning);

}  // namespace orbweave::prize
