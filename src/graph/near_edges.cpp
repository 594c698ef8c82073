#include "graph/near_edges.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace orbweave::graph {

std::vector<Edge> edges_to_nearest(const kernels::Plane& plane, std::size_t each,
                                   const runtime::Context& context) {
  constexpr std::size_t kPointsPerTask = 64;
  const std::size_t count = plane.size();
  each = std::min(each, count - 1);
  std::vector<Edge> edges(count * each, Edge{0, 0, 0});
  context.team.for_each((count + kPointsPerTask - 1) / kPointsPerTask, [&](std::size_t task) {
    if (context.monitor.stop_reason()) return;
    std::vector<std::pair<Weight, Vertex>> nearest;  // A heap, with the farthest on top.
    const std::size_t end = std::min(count, (task + 1) * kPointsPerTask);
    for (auto v = static_cast<Vertex>(task * kPointsPerTask); v < end; ++v) {
      nearest.clear();
      Weight limit = std::numeric_limits<Weight>::max();
      plane.for_each_within(v, limit, [&](Vertex u, Weight distance) {
        if (nearest.size() == each) {
          if (distance == limit) return;
          std::ranges::pop_heap(nearest);
          nearest.pop_back();
        }
        nearest.emplace_back(distance, u);
        std::ranges::push_heap(nearest);
        if (nearest.size() == each) limit = nearest.front().first;
      });
      for (std::size_t place = v * each; const auto& [distance, u] : nearest)
        edges[place++] = {v, u, distance};
    }
  });
  return edges;
}

OwnedCsr near_edges(const kernels::Plane& plane, std::span<const Edge> kept,
                    const runtime::Context& context) {
  const runtime::Tuning::Points& tuning = context.tuning.points;
  std::vector<Edge> edges =
      edges_to_nearest(plane, std::max(tuning.arcs / plane.size(), tuning.least_neighbours),
                       context.under(context.monitor.for_search()));
  edges.insert(edges.end(), kept.begin(), kept.end());
  return build_rows(context.team, plane.size(), edges);
}

}  // namespace orbweave::graph
