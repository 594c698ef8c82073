// What a solve on a point set starts with.
#pragma once

#include <span>

#include "kernels/function_ref.hpp"
#include "kernels/plane.hpp"
#include "orbweave/result.hpp"
#include "solve/run.hpp"

namespace orbweave::solve {

/// The points of a solve. They last only for the solver's call, and are numbered anew, so that near
/// ones tend to be near in memory. The call's start and the solver's result have these numbers.
struct PointPart {
  const kernels::Plane& plane;
  std::span<const Weight> weights;  ///< One for each point.
  bool integral;                    ///< Whether every weight and distance is an integer.
  std::span<const Vertex> numbers;  ///< For each of the caller's points, its new number.
  Invocation call;
};

/// Checks the points and the request, and starts the clock and the threads.
[[nodiscard]] Result solve_points(const PointSet& points, const Request& request,
                                  kernels::FunctionRef<Result(const PointPart&)> solver);

}  // namespace orbweave::solve
