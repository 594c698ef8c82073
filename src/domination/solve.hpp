// The entry point of the domination problems under any tuning.
#pragma once

#include <cstdint>
#include <span>

#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/tuning.hpp"

namespace orbweave::domination {

/// One for each solver of orbweave/domination.hpp.
enum class Variant : std::uint8_t { kSet, kSubset, kMaxLeaf, kTourist, kVertexCover };

/// Only `Variant::kSubset` reads the targets.
[[nodiscard]] Result solve_variant(const Graph& graph, Variant variant,
                                   std::span<const Vertex> targets, const Options& options,
                                   const runtime::Tuning& tuning = runtime::kDefaultTuning);

}  // namespace orbweave::domination
