// The entry points of Steiner trees and forests, under any tuning.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "graph/components.hpp"
#include "solve/invocation.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// Runs the pipeline for a tree. The problem has the context of `call`.
[[nodiscard]] Result solve_problem(const Problem& problem, std::string_view algorithm,
                                   const solve::Invocation& call);

/// The algorithm `exact` as a construction, for a step of another problem's solve: the table alone
/// if that is quick, and otherwise a whole solve of its own.
[[nodiscard]] Construction construct_exactly(const Problem& problem);

/// `steiner_tree`. The graph's `components` may be known.
[[nodiscard]] Result solve_tree(const Graph& graph, std::span<const Vertex> terminals,
                                const Options& options, const runtime::Tuning& tuning,
                                const graph::ComponentMap* components = nullptr);
/// The same, but only if the terminals have a window, or the graph is too small for a team.
[[nodiscard]] std::optional<Result> solve_tree_if_small(const Graph& graph,
                                                        std::span<const Vertex> terminals,
                                                        const Options& options,
                                                        const runtime::Tuning& tuning,
                                                        const graph::ComponentMap* components);

/// `steiner_forest`.
[[nodiscard]] Result solve_forest(const Graph& graph, const Demands& demands,
                                  const Options& options, const runtime::Tuning& tuning);

}  // namespace orbweave::steiner
