// What a shallow-tree algorithm is given, and what it gives back.
//
// A tree of diameter 2q hangs from a vertex with height q, and one of diameter 2q + 1 hangs from
// both ends of an edge. Every tree pays for the terminals, so the algorithms see prices in which
// those are free.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "kernels/flags.hpp"
#include "kernels/ratio_scan.hpp"
#include "orbweave/result.hpp"
#include "runtime/context.hpp"
#include "solve/construction.hpp"
#include "solve/incumbent.hpp"

namespace orbweave::shallow {

using graph::GraphRows;
using graph::PointRows;
using kernels::kInfinity;

/// A vertex, or the two ends of an edge.
struct Root {
  std::array<Vertex, 2> vertices;

  // NOLINTNEXTLINE(google-explicit-constructor): a vertex is a root.
  Root(Vertex first, Vertex second = kNoVertex) : vertices{first, second} {}

  [[nodiscard]] std::span<const Vertex> ends() const noexcept {
    return {vertices.data(), vertices[1] == kNoVertex ? 1U : 2U};
  }
  [[nodiscard]] bool holds(Vertex v) const noexcept { return v == vertices[0] || v == vertices[1]; }

  friend auto operator<=>(const Root&, const Root&) = default;
};

struct Node {
  Vertex vertex;
  Vertex parent;  ///< kNoVertex at the top.
  /// At least its depth, and above its parent's. Both ends of a root are at level 0.
  Hops level;
  Weight cost;  ///< Its price, and the edge to its parent.
};

using Tree = std::vector<Node>;

struct Problem : graph::Network {
  std::span<const Weight> prices;     ///< One for each vertex.
  std::span<const Vertex> terminals;  ///< Two or more, in ascending order. A fixed root is one.
  Hops height;                        ///< q: from 1 to n - 1.
  bool is_odd;                        ///< Whether the root is an edge.
  std::optional<Vertex> fixed_root;
  runtime::Context& context;
  double share = 1;  ///< Of the work budgets, where several components divide them.
  /// If there are any, the only ones worth trying. Each reaches the terminals.
  std::span<const Root> roots = {};

  [[nodiscard]] Vertex vertex_count() const noexcept { return static_cast<Vertex>(prices.size()); }
  /// Whether one construction on the whole team takes the place of several serial ones.
  [[nodiscard]] bool grafts_in_batches() const noexcept {
    return graph() != nullptr &&
           terminals.size() >= context.tuning.construct.least_terminals_for_batch_graft &&
           graph()->edge_count() > context.tuning.construct.most_edges_of_small_graph;
  }
  /// Whether one run of `graft` among points is long enough to need the whole team.
  [[nodiscard]] bool has_many_points() const noexcept {
    return plane() != nullptr &&
           terminals.size() > context.tuning.points.most_terminals_of_serial_graft;
  }
  [[nodiscard]] Problem under(runtime::Context& other) const {
    return {{rows}, prices, terminals, height, is_odd, fixed_root, other, share, roots};
  }
  /// For any thread: throws LimitError if the solve must stop.
  void checkpoint() const { context.monitor.for_task().poll_or_throw(); }
};

[[nodiscard]] inline kernels::Flags terminal_flags(const Problem& problem) {
  return kernels::flags_of(problem.context.team, problem.vertex_count(), problem.terminals);
}

/// Its tree is in the order of its vertices, with no leaf to spare. Its bound is under the prices.
using Construction = solve::Construction<Tree>;
using Incumbent = solve::Incumbent<Tree>;

/// What is known before an algorithm starts.
struct Groundwork {
  Root centre;  ///< A root that reaches every terminal.
  /// A cheap tree over the terminals that heeds no limit, or none.
  std::vector<Edge> loose_tree;
  /// Of a large problem: each vertex's fewest hops from the centre.
  std::span<const Hops> floors = {};
  Weight loose_cost = 0;  ///< Under the prices.
};

}  // namespace orbweave::shallow
