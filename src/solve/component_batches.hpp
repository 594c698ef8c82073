// Solves components apart, each as a graph of its own, and merges their answers.
#pragma once

#include <span>

#include "graph/components.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/graph_view.hpp"
#include "orbweave/result.hpp"
#include "solve/invocation.hpp"

namespace orbweave::solve {

/// A connected graph with one vertex or more: the caller's, or one of its components. It lasts only
/// for the solver's call.
struct Part {
  GraphView graph;
  /// The required vertices that lie in it, by its numbers, in ascending order. Empty if all are.
  std::span<const Vertex> required;
  Invocation call;
};

/// Threads may call it at once. Its result, and the witnesses of an error, are in the
/// part's numbers. It need not set `threads`.
using PartSolver = kernels::FunctionRef<Result(const Part&)>;

/// Solves the `chosen` components of `whole`, which are in ascending order. The answer names the
/// algorithm of `largest`, which is one of them. Neither it nor the error that reaches the caller
/// depends on the team.
[[nodiscard]] Result solve_parts(const Part& whole, const graph::ComponentMap& map,
                                 std::span<const Vertex> chosen, Vertex largest, PartSolver solver);

}  // namespace orbweave::solve
