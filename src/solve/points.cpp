#include "solve/points.hpp"

#include <algorithm>
#include <vector>

#include "graph/points.hpp"
#include "graph/weights.hpp"
#include "solve/run.hpp"

namespace orbweave::solve {

Result solve_points(const PointSet& points, const Options& options,
                    kernels::FunctionRef<Result(const PointPart&)> solver) {
  if (points.points.empty()) throw InputError("there are no points");
  graph::check_points(points);
  return run(options, [&](const kernels::Team& team, runtime::Monitor& monitor) {
    const kernels::Plane plane(points.points, points.distance);
    std::vector<Weight> weights(plane.size());
    std::ranges::transform(points.vertex_weights, weights.begin(), graph::without_negative_zero);
    const bool whole =
        points.distance == Distance::kRounded && graph::add_up(team, weights, 1).integers;
    return solver({plane, weights, whole, team, monitor});
  });
}

}  // namespace orbweave::solve
