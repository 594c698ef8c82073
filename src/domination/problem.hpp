// What a domination algorithm is given, and what it gives back.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/team.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/result.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::domination {

/// What a set has to do, beside being connected.
enum Goal : std::uint8_t {
  kDominateAll = 1,
  kDominateTargets = 2,
  kCoverEdges = 4,
};

struct Problem {
  /// Connected, with one vertex or more. Its own weights are not those of the problem.
  const Graph& graph;
  std::span<const Weight> weights;  ///< One for each vertex.
  /// The vertices to dominate: distinct, in ascending order. Empty for all of them.
  std::span<const Vertex> targets;
  const kernels::Team& team;
  runtime::Monitor& monitor;
  std::optional<double> epsilon;
  std::optional<std::uint64_t> memory_limit;  ///< As in Options.
};

struct Construction {
  std::vector<Vertex> vertices;  ///< Distinct; where there is one, in the order chosen.
  Weight bound = 0;              ///< A lower bound on the optimum, up to rounding.
  /// 1 says that the set is optimal. The factor of an algorithm that reads no weights is on the
  /// number of vertices, and so is its bound.
  std::optional<double> guarantee;
  std::optional<Status> stop;  ///< Set if the monitor cut the algorithm short.
};

}  // namespace orbweave::domination
