// A solve on some of the caller's vertices, or on all of them in another order.
#pragma once

#include <span>

#include "kernels/function_ref.hpp"
#include "orbweave/result.hpp"
#include "solve/invocation.hpp"

namespace orbweave::solve {

/// Runs `job` on an instance whose vertex i is the caller's `originals[i]`, and returns its result
/// in the caller's numbers. `number_of` is the inverse. It takes the start down, of which only the
/// vertices and the edges are kept.
[[nodiscard]] Result solve_renumbered(std::span<const Vertex> originals,
                                      kernels::FunctionRef<Vertex(Vertex)> number_of,
                                      const Invocation& call,
                                      kernels::FunctionRef<Result(const Invocation&)> job);

}  // namespace orbweave::solve
