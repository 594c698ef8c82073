// What a domination algorithm is given, and what it gives back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/graph_view.hpp"
#include "orbweave/result.hpp"
#include "runtime/context.hpp"
#include "solve/construction.hpp"
#include "solve/incumbent.hpp"

namespace orbweave::domination {

/// What a set has to do, besides being connected.
enum Goal : std::uint8_t {
  kDominateAll = 1,
  kDominateTargets = 2,
  kCoverEdges = 4,
};

struct Problem {
  /// Connected, with one vertex or more. Its own weights are not those of the problem.
  GraphView graph;
  std::span<const Weight> weights;  ///< One for each vertex.
  /// The vertices to dominate: distinct, in ascending order. Empty for all of them.
  std::span<const Vertex> targets;
  runtime::Context& context;
  /// For each vertex, whether it separates two targets. Empty if that is not known yet.
  std::span<const std::uint8_t> cuts{};
};

/// Distinct vertices. A construction lists them in the order chosen, where it has one, and from
/// then on they ascend.
using Set = std::vector<Vertex>;

/// The factor of an algorithm that reads no weights is on the number of vertices, and so is its
/// bound.
using Construction = solve::Construction<Set>;
using Incumbent = solve::Incumbent<Set>;

}  // namespace orbweave::domination
