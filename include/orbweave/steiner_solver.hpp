// Many Steiner trees in one graph.
#pragma once

#include <exception>
#include <memory>
#include <span>
#include <vector>

#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// What has come of one solve among many.
struct Outcome {
  Result result;             ///< Empty if it failed.
  std::exception_ptr error;  ///< What it threw, or null.

  [[nodiscard]] bool ok() const noexcept { return error == nullptr; }
  /// The result. Throws the error, if there is one.
  [[nodiscard]] const Result& value() const {
    if (!ok()) std::rethrow_exception(error);
    return result;
  }
};

/// Gives the answers of `steiner_tree`. Where the terminals lie near each other, or lie in several
/// components and are refused, a call does no work in proportion to the graph. It is immutable, so
/// any number of threads may share one, and a copy is cheap.
class SteinerSolver {
 public:
  /// Finds the graph's components. `threads` is as in Options.
  explicit SteinerSolver(Graph graph, int threads = 0);

  [[nodiscard]] const Graph& graph() const noexcept { return graph_; }

  [[nodiscard]] Result solve(std::span<const Vertex> terminals, const Options& options = {}) const;

  /// Solves each set of terminals, and returns the outcomes in their order. The sets that need only
  /// a small graph run side by side, each on one thread. The others then have all threads in turn.
  ///
  /// The limits of `options` hold for each set alone, and its stop token ends them all.
  /// `on_progress` hears what share of the sets is done. Throws InputError if `start` or
  /// `on_answer` is set, or for a bad thread count; any other error is the outcome of a set.
  [[nodiscard]] std::vector<Outcome> solve_each(std::span<const std::vector<Vertex>> terminal_sets,
                                                const Options& options = {}) const;

 private:
  struct Preparation;

  Graph graph_;
  std::shared_ptr<const Preparation> preparation_;
};

}  // namespace orbweave
