#include "solve/points.hpp"

#include <algorithm>
#include <vector>

#include "graph/points.hpp"
#include "graph/weights.hpp"

namespace orbweave::solve {

Result solve_points(const PointSet& points, const Request& request,
                    kernels::FunctionRef<Result(const PointPart&)> solver) {
  if (points.points.empty()) throw InputError("there are no points");
  graph::check_points(points);
  return run(request, [&](const Invocation& call) {
    request.check_start();
    const kernels::Plane plane(points.points, points.distance);
    std::vector<Weight> weights(plane.size());
    std::ranges::transform(points.vertex_weights, weights.begin(), graph::without_negative_zero);
    const bool integral = points.distance == Distance::kRounded &&
                          graph::add_up(call.context.team, weights, 1).integers;
    return solver({plane, weights, integral, call});
  });
}

}  // namespace orbweave::solve
