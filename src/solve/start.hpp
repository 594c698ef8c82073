// `Options::start`: an earlier answer to go on from. The construction still runs, for its factor
// and its bound, and the cheaper of the two answers is then improved.
#pragma once

#include <string_view>
#include <vector>

#include "graph/component_copier.hpp"
#include "graph/network.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/groups.hpp"
#include "orbweave/result.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::solve {

/// `Result::algorithm` of a run that was stopped before its construction had an answer.
inline constexpr std::string_view kStartName = "start";

/// Throws InputError if there is a start, and the problem's verifier finds it infeasible.
void check_start(const Options& options,
                 kernels::FunctionRef<Verdict(const Result&, const VerifyOptions&)> verify);

/// Runs a construction. Returns false if the monitor ended it, and there is a start to fall back
/// on.
[[nodiscard]] inline bool construct(const Result* start, const runtime::Monitor& monitor,
                                    kernels::FunctionRef<void()> step) {
  if (start != nullptr) return monitor.finishes(step);
  step();
  return true;
}

/// The edges of a start, each with u < v and the weight that it has in the network.
[[nodiscard]] std::vector<Edge> edges_of(const Result& start, const graph::Network& network);

/// A start, split by component.
class StartParts {
 public:
  /// The arguments must outlive it.
  StartParts(const Result& start, const graph::ComponentMap& map,
             const graph::ComponentLists& lists);

  /// The lists of that component, in its own numbers.
  [[nodiscard]] Result operator[](Vertex component) const;

 private:
  const Result& start_;
  const graph::ComponentLists& lists_;
  kernels::Groups vertices_;
  kernels::Groups inner_vertices_;
  kernels::Groups edges_;
  kernels::Groups walks_;
};

}  // namespace orbweave::solve
