#include <atomic>
#include <cmath>
#include <string>

#include "graph/points.hpp"
#include "kernels/plane.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"
#include "orbweave/unit_disk.hpp"
#include "runtime/memory.hpp"
#include "runtime/threads.hpp"

namespace orbweave {
namespace {

// The list of edges, and the rows as they are built from it.
constexpr std::uint64_t kBytesPerEdge = 4 * sizeof(Edge);

// Calls `visit(edge)` for each edge from that entry of the tree to a higher point.
template <typename Visit>
void for_each_edge_at(const kernels::Plane& plane, std::size_t entry, double radius,
                      const Visit& visit) {
  const Vertex u = plane.tree().entries()[entry].vertex;
  plane.for_each_within(u, radius, [&](Vertex v, Weight distance) {
    if (u < v) visit(Edge{u, v, distance});
  });
}

// They are counted first, so that too large a radius is refused before it fills the memory.
kernels::PageVector<Edge> pairs_within(const kernels::Team& team, const kernels::Plane& plane,
                                       double radius, std::uint64_t most_bytes) {
  const std::uint64_t most_edges = most_bytes / kBytesPerEdge;
  std::vector<std::uint64_t> starts(kernels::block_count(plane.size(), kernels::kShortBlockSize));
  std::atomic<std::uint64_t> total = 0;
  const auto for_blocks = [&](const auto& body) {
    kernels::for_blocks<kernels::kShortBlockSize>(
        team, plane.size(), [&](std::size_t begin, std::size_t end) {
          body(begin, end, starts[begin / kernels::kShortBlockSize]);
        });
  };
  for_blocks([&](std::size_t begin, std::size_t end, std::uint64_t& start) {
    const std::uint64_t room = most_edges - std::min(most_edges, total.load());
    std::uint64_t count = 0;
    for (std::size_t entry = begin; entry < end && count <= room; ++entry)
      for_each_edge_at(plane, entry, radius, [&](const Edge& /*edge*/) { ++count; });
    total += start = count;
  });
  if (total > most_edges) {
    throw LimitError("the radius joins over " + std::to_string(most_edges) +
                     " pairs of points, and the memory limit is " +
                     runtime::describe_bytes(static_cast<double>(most_bytes)));
  }
  kernels::PageVector<Edge> edges(kernels::exclusive_scan(team, std::span(starts)));
  for_blocks([&](std::size_t begin, std::size_t end, std::uint64_t next) {
    for (std::size_t entry = begin; entry < end; ++entry)
      for_each_edge_at(plane, entry, radius, [&](const Edge& edge) { edges[next++] = edge; });
  });
  return edges;
}

}  // namespace

Graph unit_disk_graph(const PointSet& points, double radius, const UnitDiskOptions& options) {
  if (!(radius >= 0)) throw InputError("the radius must be 0 or more");
  graph::check_points(points);
  if (points.points.empty()) return {};
  kernels::PageVector<Edge> edges;
  runtime::with_team(options.threads, /*pin=*/false, [&](const kernels::Team& team) {
    edges = pairs_within(team, kernels::Plane(points.points, points.distance, team), radius,
                         options.memory_limit.value_or(usable_memory()));
  });
  return Graph::from_edges(static_cast<Vertex>(points.points.size()), edges, points.vertex_weights,
                           options.threads);
}

}  // namespace orbweave
