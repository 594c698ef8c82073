// Node-weighted Steiner forests: a cheap forest whose trees meet some demands. A forest costs the
// weights of its edges and of all its vertices.
#pragma once

#include <cstddef>
#include <functional>
#include <utility>
#include <variant>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// The two vertices of each pair lie in one tree. A vertex paired with itself asks for nothing.
struct Pairs {
  std::vector<std::pair<Vertex, Vertex>> pairs;
};

/// Each tree holds as many sources as sinks. A vertex counts as often as it is listed.
struct SourcesAndSinks {
  std::vector<Vertex> sources;
  std::vector<Vertex> sinks;
};

/// Each tree holds an even number of these vertices, so the forest contains a T-join of them.
/// Their order and repeats do not matter.
struct OddVertices {
  std::vector<Vertex> vertices;
};

/// Any other demand, as a rule that calls each group of terminals active (it must be joined to
/// more) or not. A terminal alone is active, and the forest leaves no tree active. The rule must be
/// proper: all terminals together are inactive, and adding an inactive group to a group does not
/// change whether that is active. Only the thread that called the solver calls `start` or a
/// `Merge`.
///
///     // Each tree holds a multiple of three terminals.
///     ProperFunction{terminals, [count = terminals.size()] {
///       return [sizes = std::vector<int>(count, 1)](std::size_t into, std::size_t from) mutable {
///         return (sizes[into] += sizes[from]) % 3 != 0;
///       };
///     }};
struct ProperFunction {
  /// Moves group `from`, which is not used again, into group `into`, and says whether that is now
  /// active. Either may be inactive.
  using Merge = std::function<bool(std::size_t into, std::size_t from)>;

  std::vector<Vertex> terminals;  ///< Distinct, in any order.
  /// Makes a fresh state, in which group i is `terminals[i]` alone. A solve may call it often.
  std::function<Merge()> start;
};

using Demands = std::variant<Pairs, SourcesAndSinks, OddVertices, ProperFunction>;

/// Meets the demands. If they ask for nothing, the forest is empty.
///
/// A forest may span several components, so `Components::kOne` and `kEach` are the same solve.
/// `kLargest` takes the largest component in which the demands name a vertex, and drops each pair,
/// source, sink, odd vertex or terminal that is not wholly inside it.
///
/// Throws InputError for a vertex that does not exist or a bad option; InfeasibleError, which names
/// a demand, if no forest meets them; LimitError if it is stopped before it has a forest.
[[nodiscard]] Result steiner_forest(const Graph& graph, const Demands& demands,
                                    const Options& options = {});

/// The names that `Options::algorithm` takes, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> forest_algorithms();

/// Like `verify_steiner_tree`, for a forest that must meet the demands. Under
/// `Components::kLargest`, only those that lie inside that component count.
[[nodiscard]] Verdict verify_steiner_forest(const Graph& graph, const Demands& demands,
                                            const Result& answer,
                                            const VerifyOptions& options = {});

}  // namespace orbweave
