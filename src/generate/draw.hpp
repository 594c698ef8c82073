// What the generators share: their random streams, and the drawing of weights and terminals.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/random.hpp"
#include "orbweave/generate.hpp"

namespace orbweave::generate {

/// Each part of an instance has its own stream, so that a change to the settings of one part leaves
/// the others as they were.
enum class Part : std::uint8_t {
  kShape,
  kEdgeWeights,
  kVertexWeights,
  kTerminals,
  kPairs,
  kPrizes,
  kGroups
};

inline kernels::Random stream(const Settings& settings, Part part) {
  return kernels::Random(settings.seed).fork(static_cast<std::uint64_t>(part));
}

/// Throws InputError unless a graph can have `vertices` and the settings suit it.
[[nodiscard]] Vertex checked_vertex_count(std::uint64_t vertices, const Settings& settings);

void draw_edge_weights(std::span<Edge> edges, const Settings& settings);
void draw_vertex_weights(std::span<Weight> weights, const Settings& settings);

/// The instance on `edges`, with the vertex weights and the terminals or pairs of `settings`.
[[nodiscard]] Instance draw_instance(Vertex vertices, std::span<const Edge> edges,
                                     const Settings& settings);

}  // namespace orbweave::generate
