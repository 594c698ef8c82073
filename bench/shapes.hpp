// Graphs and point sets unlike the reference graphs, on which some step has a hard case.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "orbweave/graph.hpp"
#include "orbweave/points.hpp"

namespace orbweave::bench {

enum class Weighting : std::uint8_t {
  kUniform,   ///< Integers from 1 to 100.
  kWide,      ///< Real, with a uniform logarithm over fifteen orders of magnitude.
  kByDegree,  ///< Edges as under kUniform. A vertex weighs ten times its degree.
};

/// A graph of about so many vertices. All but "islands" are connected.
///
///   cube      a grid in three dimensions
///   torus     a grid that wraps around, so every vertex is a centre
///   skewed    each vertex joins a few earlier ones, and favours the first, which become hubs
///   cliques   cliques of ten, each tied to two earlier ones
///   depots    five vertices, each adjacent to all the others
///   feeder    a deep tree with a few more edges
///   road      a grid whose edges are long chains
///   islands   components of 2 to 30 vertices, with about two edges for each
[[nodiscard]] Graph shaped_graph(std::string_view shape, Vertex size, Weighting weighting);

/// "uniform", "clustered" in ten tight towns, "duplicate" with 100 in each place, or "collinear".
[[nodiscard]] std::vector<Point> shaped_points(std::string_view shape, Vertex size);

/// So many distinct vertices, in random order.
[[nodiscard]] std::vector<Vertex> random_vertices(const Graph& graph, std::size_t count);

}  // namespace orbweave::bench
