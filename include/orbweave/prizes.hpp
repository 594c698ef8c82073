// Problems in which no list says what to connect: prize-collecting Steiner trees, and connected
// subgraphs of maximum weight. A disconnected graph is ordinary here, so `Options::components` must
// be `Components::kOne`.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// What a prize-collecting answer must meet. Write `{.root = 7, .budget = 100}`.
struct PrizeConstraints {
  std::optional<Vertex> root;     ///< The answer holds it, as it does a terminal.
  std::vector<Vertex> terminals;  ///< The answer holds them. Their order and repeats do not matter.
  std::uint32_t trees = 1;        ///< The answer is a forest of one tree to so many.
  /// The most that the answer's edges and vertices may weigh. They then add nothing to its cost.
  std::optional<Weight> budget;
};

/// Finds a tree, of one vertex at least, that costs little: the weights of its edges and vertices,
/// plus the prizes of the vertices that it leaves out. `prizes` has one for each vertex, finite and
/// not negative. It sets `Result::collected` and `Result::spent`.
///
/// Throws InputError for bad prizes, constraints or options; InfeasibleError if no answer meets the
/// constraints; LimitError if it ends before it has an answer.
[[nodiscard]] Result prize_collecting_tree(const Graph& graph, std::span<const Weight> prizes,
                                           const PrizeConstraints& constraints = {},
                                           const Options& options = {});

/// The names that `Options::algorithm` takes here and in `max_weight_subgraph`, besides "auto".
[[nodiscard]] std::vector<AlgorithmInfo> prize_algorithms();

/// Like `verify_steiner_tree`. It also checks `collected` and `spent`, where they are set.
[[nodiscard]] Verdict verify_prize_collecting_tree(const Graph& graph,
                                                   std::span<const Weight> prizes,
                                                   const PrizeConstraints& constraints,
                                                   const Result& answer,
                                                   const VerifyOptions& options = {});

/// Finds a connected set, of one vertex at least, whose `weights` have a large sum. There is one
/// for each vertex, finite and of any sign; the graph's own weights play no part. The cost is the
/// positive weights left out, plus the size of the negative ones taken. It sets `Result::weight`
/// and `Result::upper_bound`, and lists no edges. It throws as `prize_collecting_tree` does.
[[nodiscard]] Result max_weight_subgraph(const Graph& graph, std::span<const Weight> weights,
                                         const Options& options = {});

/// Like `verify_steiner_tree`. It also checks `weight` and `upper_bound`, where they are set.
[[nodiscard]] Verdict verify_max_weight_subgraph(const Graph& graph,
                                                 std::span<const Weight> weights,
                                                 const Result& answer,
                                                 const VerifyOptions& options = {});

}  // namespace orbweave
