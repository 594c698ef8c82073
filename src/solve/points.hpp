// What a solve on a point set starts with.
#pragma once

#include <span>

#include "kernels/function_ref.hpp"
#include "kernels/plane.hpp"
#include "kernels/team.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::solve {

struct PointPart {
  const kernels::Plane& plane;
  std::span<const Weight> weights;  ///< One for each point.
  bool whole;                       ///< Whether every weight and distance is a whole number.
  const kernels::Team& team;
  runtime::Monitor& monitor;
};

/// Checks the points and the options, and starts the clock and the threads.
[[nodiscard]] Result solve_points(const PointSet& points, const Options& options,
                                  kernels::FunctionRef<Result(const PointPart&)> solver);

}  // namespace orbweave::solve
