// Puts a quick greedy in front of a slow construction. It names terminals that no path joins,
// bounds the optimum from both sides, and is the answer if the monitor stops the rest.
#pragma once

#include "kernels/function_ref.hpp"
#include "orbweave/error.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// `construct` may end early, as `Monitor::attempt` allows.
[[nodiscard]] inline Construction with_fallback(const Construction& greedy,
                                                const runtime::Monitor& monitor,
                                                kernels::FunctionRef<Construction()> construct) {
  Construction built;
  const std::optional<Status> stop = monitor.attempt([&] { built = construct(); });
  if (!stop) return built;
  return {greedy.answer, greedy.bound, greedy.guarantee, stop};
}

}  // namespace orbweave::steiner
