// Shallow Steiner trees: the tree holds the terminals within a limit on its paths' edges, and costs
// its edges and all its vertices.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/points.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// No path in the tree has more edges.
struct MaxDiameter {
  Hops hops;
};

/// The tree holds `root`, and no path from there has more edges. Other components have no root, so
/// `Components::kEach` changes nothing, and `kLargest` solves the root's component alone.
struct MaxHeight {
  Vertex root;
  Hops hops;
};

using HopLimit = std::variant<MaxDiameter, MaxHeight>;

/// No tree meets the limit.
class HopLimitError : public InfeasibleError {
 public:
  HopLimitError(const HopLimit& limit, Hops smallest) : HopLimitError(limit, smallest, smallest) {}
  HopLimitError(const HopLimit& limit, Hops smallest, Hops lower_bound);

  /// The fewest hops that some tree is known to meet.
  [[nodiscard]] Hops smallest() const noexcept { return smallest_; }
  /// No tree meets fewer. It is below `smallest()` only in a large graph with a great many equally
  /// central vertices, where to close the range would take quadratic time.
  [[nodiscard]] Hops lower_bound() const noexcept { return lower_bound_; }

 private:
  Hops smallest_;
  Hops lower_bound_;
};

/// A cheap tree, with its `diameter` and `centre`. With no terminals it spans the graph. Their
/// order and repeats do not matter.
///
/// Throws InputError for no vertices, a terminal or root that is no vertex, or a bad option;
/// HopLimitError; DisconnectedError as `Options::components` says; LimitError if it is stopped
/// before it has a tree, or if the algorithm that it is asked for does not fit the instance.
[[nodiscard]] Result shallow_tree(const Graph& graph, std::span<const Vertex> terminals,
                                  const HopLimit& limit, const Options& options = {});
[[nodiscard]] Result shallow_tree(const PointSet& points, std::span<const Vertex> terminals,
                                  const HopLimit& limit, const Options& options = {});

/// The names that `Options::algorithm` takes, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> shallow_tree_algorithms();

/// Checks that the answer is such a tree; that its cost, and its diameter and centre if it has
/// them, are those stated; and that its status and bound agree with that cost. It shares no code
/// with the solvers.
[[nodiscard]] Verdict verify_shallow_tree(const Graph& graph, std::span<const Vertex> terminals,
                                          const HopLimit& limit, const Result& answer,
                                          const VerifyOptions& options = {});
[[nodiscard]] Verdict verify_shallow_tree(const PointSet& points, std::span<const Vertex> terminals,
                                          const HopLimit& limit, const Result& answer,
                                          const VerifyOptions& options = {});

}  // namespace orbweave
