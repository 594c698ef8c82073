// Puts a quick greedy in front of a slow construction. It names terminals that no path joins,
// bounds the optimum from both sides, and is the answer if the monitor stops the rest.
#pragma once

#include "kernels/function_ref.hpp"
#include "orbweave/error.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// `construct` may end early by `Monitor::work_or_throw`.
[[nodiscard]] inline Construction with_fallback(const Construction& greedy,
                                                runtime::Monitor& monitor,
                                                kernels::FunctionRef<Construction()> construct) {
  Construction built;
  if (monitor.finishes([&] { built = construct(); })) return built;
  return {greedy.tree, greedy.connection_bound, greedy.guarantee, monitor.poll()};
}

}  // namespace orbweave::steiner
