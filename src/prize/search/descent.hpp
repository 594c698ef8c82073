// The local search for prize-collecting trees. It takes turns at three things: the Steiner moves on
// the terminals that the tree holds, shortest paths to those that it leaves out, and strong
// pruning.
#pragma once

#include <span>

#include "prize/view.hpp"

namespace orbweave::prize {

/// Gains die out long before. The cap keeps the worst case near-linear.
inline constexpr int kEnoughRounds = 16;

/// `start` has been evaluated in this graph. It goes on while it gains and the work budget lasts.
[[nodiscard]] Solution descend(const PrizeView& graph, Solution start, WorkBudget& budget,
                               int most_rounds = kEnoughRounds);

/// Joins the terminals among `known`, which is not empty, and `more` by the shortest-path
/// heuristic, and evaluates that. Both lists ascend.
[[nodiscard]] Solution join(const PrizeView& graph, std::span<const Vertex> known,
                            std::span<const Vertex> more, WorkBudget& budget);

}  // namespace orbweave::prize
