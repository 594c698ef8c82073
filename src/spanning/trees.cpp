#include "spanning/trees.hpp"

#include <atomic>
#include <numeric>
#include <optional>

#include "kernels/buffer.hpp"
#include "kernels/euclidean_tree.hpp"
#include "kernels/flags.hpp"
#include "kernels/parallel.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rows.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::spanning {
namespace {

// The forest over the edges whose ends are both `kept`, each at the weight `weigh(edge)`.
template <typename Kept, typename Weigh>
std::vector<Edge> minimum_forest(const Problem& problem, const Kept& kept, const Weigh& weigh) {
  const Csr& csr = problem.graph()->csr();
  const kernels::RowBlocks blocks(csr.offsets);
  const auto for_each_edge = [&](std::size_t block, const auto& visit) {
    for (Vertex u = blocks.begin(block), end = blocks.begin(block + 1); u < end; ++u) {
      if (!kept(u)) continue;
      for (ArcIndex arc = csr.offsets[u]; arc < csr.offsets[u + 1] && csr.heads[arc] < u; ++arc) {
        if (kept(csr.heads[arc])) visit(Edge{csr.heads[arc], u, csr.edge_weights[arc]});
      }
    }
  };
  std::vector<std::size_t> starts(blocks.count() + 1);
  problem.context.team.for_each(blocks.count(), [&](std::size_t block) {
    std::size_t count = 0;
    for_each_edge(block, [&](const Edge& /*edge*/) { ++count; });
    starts[block + 1] = count;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  kernels::Buffer<Edge> edges(starts.back());
  problem.context.team.for_each(blocks.count(), [&](std::size_t block) {
    std::size_t next = starts[block];
    for_each_edge(block, [&](const Edge& edge) { edges[next++] = {edge.u, edge.v, weigh(edge)}; });
  });
  return kernels::minimum_spanning_forest(
      problem.context.team, problem.vertex_count(), edges.span(),
      [&](std::size_t steps) { problem.context.monitor.work_or_throw(steps); });
}

std::vector<Edge> tree_of_points(const Problem& problem, const kernels::Plane& plane,
                                 std::span<const Weight> surcharges) {
  return kernels::euclidean_spanning_tree(
      problem.context.team, plane, surcharges,
      [&](std::size_t steps) { problem.context.monitor.work_or_throw(steps); });
}

}  // namespace

std::vector<Edge> minimum_tree(const Problem& problem, std::span<const Weight> surcharges) {
  if (problem.plane() != nullptr) return tree_of_points(problem, *problem.plane(), surcharges);
  const auto all = [](Vertex /*v*/) { return true; };
  if (surcharges.empty()) {
    return minimum_forest(problem, all, [](const Edge& edge) { return edge.weight; });
  }
  std::vector<Edge> tree = minimum_forest(problem, all, [&](const Edge& edge) {
    return edge.weight + (surcharges[edge.u] + surcharges[edge.v]);
  });
  // Subtraction would not undo the rounding. The edges come in the order of their higher ends.
  kernels::for_indices(problem.context.team, tree.size(), [&](std::size_t index) {
    tree[index].weight = problem.graph()->edge_weight(tree[index].v, tree[index].u).value();
  });
  return tree;
}

void attach_leaves(const Problem& problem, std::span<const Vertex> inside,
                   std::span<const Vertex> hubs, std::vector<Edge>& edges) {
  const kernels::Team& team = problem.context.team;
  const auto is_inside = kernels::flags_of(team, problem.vertex_count(), inside);
  const auto is_hub = kernels::flags_of(team, problem.vertex_count(), hubs);
  std::optional<kernels::Plane> of_hubs;
  if (problem.plane() != nullptr) of_hubs.emplace(problem.plane()->subset(team, hubs));
  const auto cheapest_edge = [&](Vertex v) {
    if (of_hubs) {
      const auto [place, distance] = of_hubs->nearest(problem.plane()->point(v));
      return ordered_edge(hubs[place], v, distance);
    }
    Edge cheapest{v, v, kernels::kInfinity};
    GraphRows{*problem.graph()}.for_each_edge(v, cheapest.weight, [&](Vertex u, Weight weight) {
      if (is_hub[u] != 0) cheapest = ordered_edge(u, v, weight);
    });
    return cheapest;
  };
  const auto leaves = kernels::collect<Edge, kernels::PageVector<Edge>>(
      team, is_hub.size(),
      [&](std::size_t v, auto& out) {
        if (is_inside[v] == 0) out.push_back(cheapest_edge(static_cast<Vertex>(v)));
      },
      of_hubs ? 4 * kernels::kShortBlockSize : kernels::kBlockSize);
  edges.insert(edges.end(), leaves.begin(), leaves.end());
}

std::vector<Edge> minimum_tree_of(const Problem& problem, std::span<const Vertex> hubs) {
  std::vector<Edge> edges;
  if (problem.plane() != nullptr) {
    edges = tree_of_points(problem, problem.plane()->subset(problem.context.team, hubs), {});
    for (Edge& edge : edges) edge = {hubs[edge.u], hubs[edge.v], edge.weight};
  } else {
    const auto is_hub = kernels::flags_of(problem.context.team, problem.vertex_count(), hubs);
    edges = minimum_forest(
        problem, [&](Vertex v) { return is_hub[v] != 0; },
        [](const Edge& edge) { return edge.weight; });
  }
  return edges;
}

std::vector<Edge> tree_through(const Problem& problem, std::span<const Vertex> hubs) {
  std::vector<Edge> edges = minimum_tree_of(problem, hubs);
  attach_leaves(problem, hubs, hubs, edges);
  return edges;
}

// Each edge signs its ends. One that then finds another's name there has an inner end.
std::vector<Vertex> inner_vertices(const Problem& problem, std::span<const Edge> edges) {
  constexpr auto kRelaxed = std::memory_order_relaxed;
  kernels::Buffer<Vertex> signer(problem.vertex_count());
  auto is_inner = kernels::filled<std::uint8_t>(problem.context.team, problem.vertex_count(), 0);
  kernels::for_indices(problem.context.team, edges.size(), [&](std::size_t index) {
    for (const Vertex end : {edges[index].u, edges[index].v}) {
      std::atomic_ref(signer[end]).store(static_cast<Vertex>(index), kRelaxed);
    }
  });
  kernels::for_indices(problem.context.team, edges.size(), [&](std::size_t index) {
    for (const Vertex end : {edges[index].u, edges[index].v}) {
      if (signer[end] != index) std::atomic_ref(is_inner[end]).store(1, kRelaxed);
    }
  });
  return kernels::collect<Vertex>(problem.context.team, is_inner.size(),
                                  [&](std::size_t v, auto& out) {
                                    if (is_inner[v] != 0) out.push_back(static_cast<Vertex>(v));
                                  });
}

Weight weight_of(const Problem& problem, std::span<const Edge> edges) {
  return kernels::reduce(problem.context.team, edges.size(), Weight{0},
                         [&](std::size_t index) { return edges[index].weight; });
}

Weight weight_of(const Problem& problem, std::span<const Vertex> vertices) {
  return kernels::reduce(problem.context.team, vertices.size(), Weight{0},
                         [&](std::size_t index) { return problem.weights[vertices[index]]; });
}

Weight cost_of(const Problem& problem, std::span<const Edge> edges) {
  return weight_of(problem, edges) + weight_of(problem, inner_vertices(problem, edges));
}

}  // namespace orbweave::spanning
