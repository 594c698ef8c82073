#include "graph/near_edges.hpp"

#include <algorithm>
#include <limits>

#include "kernels/least_keys.hpp"

namespace orbweave::graph {
namespace {

// Appends the edges from `v` to the `count` nearest points that it `accepts`, shortest first.
template <typename Accepts, typename Enters>
void append_nearest(const kernels::Plane& plane, Vertex v, std::size_t count,
                    const Accepts& accepts, const Enters& enters, std::vector<Edge>& edges) {
  const std::size_t first = edges.size();
  Weight limit = std::numeric_limits<Weight>::infinity();
  plane.search(
      v, [&](kernels::KdTree::Node node, Weight gap) { return gap < limit && enters(node, gap); },
      [&](Vertex u, Weight distance) {
        if (distance >= limit || !accepts(u)) return;
        if (edges.size() < first + count) edges.emplace_back();
        std::size_t place = edges.size() - 1;
        for (; place > first && distance < edges[place - 1].weight; --place)
          edges[place] = edges[place - 1];
        edges[place] = {v, u, distance};
        if (edges.size() == first + count) limit = edges.back().weight;
      });
}

void append_nearest(const kernels::Plane& plane, Vertex v, std::size_t count,
                    std::vector<Edge>& edges) {
  append_nearest(plane, v, count, [](Vertex /*u*/) { return true; }, kernels::kEveryNode, edges);
}

// What `emit(v, edges)` appends for each point, until the monitor stops it.
template <typename Emit>
kernels::PageVector<Edge> edges_from_each(const kernels::Plane& plane, std::size_t edges_for_each,
                                          const runtime::Context& context, const Emit& emit) {
  return kernels::collect_blocks<Edge, kernels::PageVector<Edge>>(
      context.team, plane.size(), 1 + kernels::kBlockSize / edges_for_each,
      [&](std::size_t begin, std::size_t end, std::vector<Edge>& edges) {
        if (context.monitor.stop_reason()) return;
        edges.reserve((end - begin) * edges_for_each);
        for (std::size_t v = begin; v < end; ++v) emit(static_cast<Vertex>(v), edges);
      });
}

}  // namespace

std::size_t neighbours_for(Vertex point_count, const runtime::Tuning& tuning) {
  return std::max(tuning.points.arcs / point_count, tuning.points.least_neighbours);
}

kernels::PageVector<Edge> edges_to_nearest(const kernels::Plane& plane, std::size_t each,
                                           const runtime::Context& context) {
  each = std::min<std::size_t>(each, plane.size() - 1);
  return edges_from_each(plane, each, context, [&](Vertex v, std::vector<Edge>& edges) {
    append_nearest(plane, v, each, edges);
  });
}

bool joins_all(Vertex point_count, const runtime::Tuning& tuning) {
  return neighbours_for(point_count, tuning) + 1 >= point_count;
}

OwnedCsr near_edges(const kernels::Plane& plane, std::span<const Edge> tree,
                    std::span<const Hops> tiers, const runtime::Context& context) {
  const std::size_t each = neighbours_for(plane.size(), context.tuning);
  const std::size_t in_tier = context.tuning.points.neighbours_in_tier;
  context.monitor.expect_allocation(3 * sizeof(Edge) * (each + in_tier) * plane.size());
  const kernels::LeastKeys keys(context.team, &plane, [&](Vertex v) { return -1.0 * tiers[v]; });
  const auto append_from_tier = [&](Vertex v, Hops least, std::vector<Edge>& edges) {
    append_nearest(
        plane, v, in_tier, [&](Vertex u) { return tiers[u] >= least; },
        [&](kernels::KdTree::Node node, Weight /*gap*/) { return -keys[node] >= least; }, edges);
  };
  kernels::PageVector<Edge> edges =
      edges_from_each(plane, each + 2 * in_tier, context, [&](Vertex v, std::vector<Edge>& out) {
        if (v < tree.size()) out.push_back(tree[v]);
        append_nearest(plane, v, each, out);
        append_from_tier(v, tiers[v] + 1, out);
        if (tiers[v] > 0) append_from_tier(v, tiers[v], out);
      });
  context.monitor.for_task().poll_or_throw();
  return build_rows(context.team, plane.size(), edges);
}

OwnedCsr all_edges(const kernels::Plane& plane, const runtime::Context& context) {
  const Vertex count = plane.size();
  const std::size_t degree = count - 1;
  context.monitor.expect_allocation(count * degree * (sizeof(Vertex) + sizeof(Weight)));
  OwnedCsr rows;
  rows.offsets.resize(count + 1);
  rows.heads.resize(count * degree);
  rows.edge_weights.resize(count * degree);
  context.team.for_each(count, [&](std::size_t row) {
    context.monitor.for_task().poll_or_throw();
    ArcIndex arc = row * degree;
    for (Vertex head = 0; head < count; ++head) {
      if (head == row) continue;
      rows.heads[arc] = head;
      rows.edge_weights[arc++] = plane.distance(static_cast<Vertex>(row), head);
    }
    rows.offsets[row + 1] = arc;
  });
  return rows;
}

}  // namespace orbweave::graph
