// Instances for tests and benchmarks. The same arguments give the same instance on any machine
// and at any thread count. Arguments that make no instance throw InputError.
#pragma once

#include <cstdint>
#include <optional>

#include "orbweave/instance.hpp"

namespace orbweave::generate {

/// Integers, uniform from `least` to `most`.
struct WeightRange {
  std::uint32_t least = 1;
  std::uint32_t most = 100;
};

struct Settings {
  Vertex terminals = 0;  ///< How many distinct vertices to draw as terminals.
  WeightRange edge_weights;
  WeightRange vertex_weights;
  std::uint64_t seed = 0;
  int threads = 0;  ///< As in Options.
  /// How many pairs to draw, in place of `terminals`. No two share a vertex.
  Vertex pairs = 0;
  /// False leaves the graph with no vertex weights. Unset, it is true for all but `unit_disk`.
  std::optional<bool> weigh_vertices;
};

/// Each vertex is joined to the ones left, right, above and below. One row is a path.
[[nodiscard]] Instance grid(Vertex rows, Vertex columns, const Settings& settings = {});

/// The first vertex is joined to all the others.
[[nodiscard]] Instance star(Vertex vertices, const Settings& settings = {});

/// Preferential attachment (Barabási and Albert): each new vertex is joined to `edges_per_vertex`
/// distinct earlier ones, drawn in proportion to their degrees.
[[nodiscard]] Instance power_law(Vertex vertices, Vertex edges_per_vertex,
                                 const Settings& settings = {});

/// Random points in a square of area `vertices`, joined within the radius sqrt(mean_degree / pi).
/// An edge's weight grows with its length. The graph need not be connected.
[[nodiscard]] Instance unit_disk(Vertex vertices, double mean_degree,
                                 const Settings& settings = {});

/// The same points and edges, and short extra edges that join the components.
[[nodiscard]] Instance geometric(Vertex vertices, double mean_degree,
                                 const Settings& settings = {});

/// Klein and Ravi's Figure 1, the reduction from set cover, on random sets. The elements are the
/// terminals, the sets carry `settings.vertex_weights`, and edges are free. Every element is in
/// some set. The sets form a clique, so the graph grows with the square of their number.
[[nodiscard]] Instance set_cover(Vertex elements, Vertex sets, Vertex elements_per_set,
                                 const Settings& settings = {});

/// Guha and Khuller's reduction from set cover, on the sets that `set_cover` draws. The elements
/// come first, then the sets, then a hub that joins the sets, then a leaf of the hub. Edges weigh 1
/// and vertices have no weights. A least connected dominating set is a least cover and the hub.
[[nodiscard]] Instance domination_cover(Vertex elements, Vertex sets, Vertex elements_per_set,
                                        const Settings& settings = {});

/// Klein and Ravi's Figure 2, on which their greedy pays about 2 ln k times the optimum. The k
/// terminals come first, then a hub of weight 1 that joins them all, then a chain of k - 1 vertices
/// that weigh a hair under 2/k, 2/(k - 1), ..., 2/2 and join consecutive terminals.
[[nodiscard]] Instance greedy_trap(Vertex terminals);

/// Guha and Khuller's Figure 1, on which their plain scan can take `degree` + 2 vertices where four
/// dominate. In order: a vertex u, its neighbours, the neighbours of a vertex v, and v. A perfect
/// matching joins the two neighbourhoods. Edges weigh 1 and vertices have no weights.
[[nodiscard]] Instance scan_trap(Vertex degree);

// Each of these states another problem in place of the terminals of an instance, which must have
// some, and no pairs.

/// Each terminal gets a prize from `prizes`, and is no longer required.
[[nodiscard]] Instance with_prizes(Instance instance, WeightRange prizes, std::uint64_t seed = 0);

/// Each terminal weighs the prize that `with_prizes` draws for it, and each other vertex the
/// negative of its weight, or -1 if the graph has none. The graph's own weights are dropped.
[[nodiscard]] Instance with_signed_weights(Instance instance, WeightRange prizes,
                                           std::uint64_t seed = 0);

/// Deals the terminals at random into so many groups, whose sizes differ by one at most.
[[nodiscard]] Instance with_groups(Instance instance, Vertex groups, std::uint64_t seed = 0);

}  // namespace orbweave::generate
