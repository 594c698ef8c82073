// Group Steiner trees: a cheap tree that holds a vertex of each group. A tree costs the weights of
// its edges and of all its vertices.
#pragma once

#include <span>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// Groups may overlap, and the order and the repeats within one do not matter. The graph may be
/// disconnected, so `Options::components` must be `Components::kOne`.
///
/// Throws InputError for no groups, an empty one, a member that is no vertex, or a bad option;
/// InfeasibleError if no component touches every group; LimitError if it is stopped before it has a
/// tree.
[[nodiscard]] Result group_steiner_tree(const Graph& graph,
                                        std::span<const std::vector<Vertex>> groups,
                                        const Options& options = {});

/// The names that `Options::algorithm` takes, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> group_algorithms();

/// Like `verify_steiner_tree`, for a tree that must touch every group.
[[nodiscard]] Verdict verify_group_steiner_tree(const Graph& graph,
                                                std::span<const std::vector<Vertex>> groups,
                                                const Result& answer,
                                                const VerifyOptions& options = {});

}  // namespace orbweave
