// Chooses the root for the dual ascent of a large graph. The last set to rise must reach the root,
// and one that holds a hub takes a long serial turn for each step of the way.
#pragma once

#include <span>

#include "steiner/view.hpp"

namespace orbweave::steiner {

/// The largest hub among the vertices of `tree` if it is a terminal, or else the terminal with the
/// cheapest edge to it. Failing both, a random terminal.
[[nodiscard]] Vertex root_near_hub(const SteinerView& graph, std::span<const Vertex> tree,
                                   WorkBudget& budget);

}  // namespace orbweave::steiner
