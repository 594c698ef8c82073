// What a solve returns, and what checking one returns.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/options.hpp"
#include "orbweave/statistics.hpp"
#include "orbweave/types.hpp"

namespace orbweave {

/// The answer is feasible under every status.
enum class Status : std::uint8_t {
  kOptimal,      ///< The lower bound meets the cost.
  kFeasible,     ///< The run finished, with no proof of optimality.
  kTimeLimit,    ///< The time limit cut the run short.
  kInterrupted,  ///< The stop token cut the run short.
  kMemoryLimit,  ///< The search ran out of memory, or reached a limit on it.
};

struct Result {
  /// The construction that ran; never "auto". It is "start" if a stop left only `Options::start`.
  std::string algorithm;
  Status status = Status::kFeasible;
  Weight cost = 0;
  Weight lower_bound = 0;  ///< No feasible answer costs less.
  /// The worst-case factor over the optimum that is proven for this run, if any.
  std::optional<double> guarantee;
  std::vector<Vertex> vertices;  ///< In ascending order.
  std::vector<Edge> edges;       ///< Each with u < v, in an order that the input fixes.
  /// The number that `Options::threads` came to. See also `Statistics::threads_at_once`.
  int threads = 1;
  /// Where a tree pays for its vertices of degree two or more: those, in ascending order.
  std::vector<Vertex> inner_vertices;
  /// A tourist's closed walk in each component. It lists its first vertex again at the end, unless
  /// it has no edge.
  std::vector<std::vector<Vertex>> walks;
  /// For a shallow tree: the edges on a longest path, and its middle vertex or two, in ascending
  /// order. With several trees, the largest diameter and all their centres.
  std::optional<Hops> diameter;
  std::vector<Vertex> centre;

  Statistics statistics;
  /// The required vertices that `Components::kLargest` did not connect, in ascending order.
  std::vector<Vertex> left_out;
  /// For a prize-collecting answer: the prizes of its vertices, and what its edges and vertices
  /// weigh.
  std::optional<Weight> collected;
  std::optional<Weight> spent;
  /// For a subgraph of maximum weight: the sum of its weights, and a sum that none exceeds.
  std::optional<Weight> weight;
  std::optional<Weight> upper_bound;
};

/// How to check an answer.
struct VerifyOptions {
  Components components = Components::kOne;  ///< As in the solve.
  VertexNamer name;  ///< Names the vertices in the verdict. Unset, they go by their numbers.
  /// If false, the answer need only be feasible, whatever cost, bound or diameter it states.
  bool check_claims = true;
  /// For a large answer. 0 is as in Options. The verdict does not depend on it, and `name` and a
  /// proper function are called on the calling thread alone.
  int threads = 1;
};

/// The outcome of checking an answer.
struct Verdict {
  std::string fault;  ///< The first thing found wrong, or empty.

  [[nodiscard]] bool ok() const noexcept { return fault.empty(); }
};

}  // namespace orbweave
