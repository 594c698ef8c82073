// Spanning trees with weighted inner nodes: a tree pays for its edges, and for each vertex of
// degree two or more.
#pragma once

#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/points.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// A cheap spanning tree, with its `inner_vertices`.
///
/// Throws InputError for no vertices or a bad option; NotMetricError if the algorithm needs a
/// metric and the graph is none; DisconnectedError as `Options::components` says; LimitError if it
/// is stopped before it has a tree.
[[nodiscard]] Result spanning_tree(const Graph& graph, const Options& options = {});
[[nodiscard]] Result spanning_tree(const PointSet& points, const Options& options = {});

/// The names that `Options::algorithm` takes, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> spanning_tree_algorithms();

/// Checks that the answer is a spanning tree with those inner vertices, that its cost is the one
/// stated, and that its status and bound agree with that cost. It shares no code with the solvers.
[[nodiscard]] Verdict verify_spanning_tree(const Graph& graph, const Result& answer,
                                           const VerifyOptions& options = {});
[[nodiscard]] Verdict verify_spanning_tree(const PointSet& points, const Result& answer,
                                           const VerifyOptions& options = {});

}  // namespace orbweave
