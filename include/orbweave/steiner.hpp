// Node-weighted Steiner trees: a cheap tree that holds all the terminals. A tree costs the weights
// of its edges and of all its vertices, terminals included.
#pragma once

#include <span>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// Connects the terminals, whose order and repeats do not matter. If they lie near each other, it
/// reads only the part of the graph around them. For many calls, see steiner_solver.hpp.
///
/// Throws InputError for no terminals, a terminal that is no vertex, or a bad option;
/// DisconnectedError as `Options::components` says; LimitError if it is stopped before it has a
/// tree.
[[nodiscard]] Result steiner_tree(const Graph& graph, std::span<const Vertex> terminals,
                                  const Options& options = {});

/// The names that `Options::algorithm` takes, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> steiner_algorithms();

/// Checks that `answer` is a tree of the graph that holds the terminals, that its cost is the one
/// stated, and that its status and bound agree with that cost. It takes edge weights from the
/// graph, not from the answer, and shares no code with the solvers.
[[nodiscard]] Verdict verify_steiner_tree(const Graph& graph, std::span<const Vertex> terminals,
                                          const Result& answer, const VerifyOptions& options = {});

}  // namespace orbweave
