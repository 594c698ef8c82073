#include "solve/points.hpp"

#include "graph/points.hpp"
#include "graph/weights.hpp"
#include "solve/renumbered.hpp"

namespace orbweave::solve {
namespace {

kernels::PageVector<Vertex> spatial_order(const kernels::Team& team,
                                          std::span<const Point> points) {
  const kernels::KdTree tree(team, points);
  const std::span entries = tree.entries();
  return kernels::tabulate<Vertex>(team, points.size(),
                                   [&](std::size_t place) { return entries[place].vertex; });
}

}  // namespace

Result solve_points(const PointSet& points, const Request& request,
                    kernels::FunctionRef<Result(const PointPart&)> solver) {
  if (points.points.empty()) throw InputError("there are no points");
  graph::check_points(points);
  return run(request, [&](const Invocation& call) {
    request.check_start();
    const kernels::Team& team = call.context.team;
    const std::size_t count = points.points.size();
    const kernels::PageVector<Vertex> order = spatial_order(team, points.points);
    kernels::PageVector<Vertex> numbers(count);
    kernels::for_indices(team, count,
                         [&](std::size_t v) { numbers[order[v]] = static_cast<Vertex>(v); });
    const kernels::Plane plane(
        kernels::tabulate<Point>(team, count,
                                 [&](std::size_t v) { return points.points[order[v]]; }),
        points.distance, team);
    const auto weights = kernels::tabulate<Weight>(team, count, [&](std::size_t v) {
      return points.vertex_weights.empty()
                 ? 0
                 : graph::without_negative_zero(points.vertex_weights[order[v]]);
    });
    const bool integral =
        points.distance == Distance::kRounded && graph::add_up(team, weights, 1).integers;
    return solve_renumbered(
        order, [&](Vertex v) { return numbers[v]; }, call,
        [&](const Invocation& own) { return solver({plane, weights, integral, numbers, own}); });
  });
}

}  // namespace orbweave::solve
