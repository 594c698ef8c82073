#include "spanning/construct/metric_check.hpp"

#include <algorithm>
#include <vector>

#include "kernels/ratio_scan.hpp"
#include "kernels/simd.hpp"
#include "orbweave/error.hpp"

namespace orbweave::spanning {
namespace {

void check_complete(const GraphView& graph) {
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    if (graph.neighbours(u).size() + 1 == graph.vertex_count()) continue;
    Vertex v = 0;
    while (v == u || graph.edge_weight(u, v)) ++v;
    throw NotMetricError("the algorithm needs a complete graph, but no edge joins {} and {}",
                         {u, v});
  }
}

Weight least_sum(const Weight* a, const Weight* b, std::size_t count) noexcept {
  Weight least = kernels::kInfinity;
#pragma omp simd reduction(min : least)
  for (std::size_t index = 0; index < count; ++index) {
    const Weight sum = a[index] + b[index];
    least = sum < least ? sum : least;
  }
  return least;
}

// The first v above u such that a path of two edges between them costs less than `share` of theirs.
Vertex first_undercut(const GraphView& graph, Vertex u, double share) {
  return kernels::run_with(kernels::best_instruction_set(), [&] {
    const Weight* const from_u = graph.edge_weights(u).data();
    for (Vertex v = u + 1; v < graph.vertex_count(); ++v) {
      // A row leaves out its own vertex, so between u and v the two are out of step.
      const Weight* const from_v = graph.edge_weights(v).data();
      const Weight detour =
          std::min({least_sum(from_u, from_v, u), least_sum(from_u + u, from_v + u + 1, v - u - 1),
                    least_sum(from_u + v, from_v + v, graph.vertex_count() - v - 1)});
      if (detour < from_u[v - 1] * share) return v;
    }
    return kNoVertex;
  });
}

[[noreturn]] void reject_edge(const GraphView& graph, Vertex u, Vertex v) {
  const Vertex middle = std::ranges::min(graph.neighbours(u), {}, [&](Vertex between) {
    return graph.edge_weight(u, between).value() +
           graph.edge_weight(between, v).value_or(kernels::kInfinity);
  });
  throw NotMetricError(
      "the algorithm needs the triangle inequality, but the edge from {} to {} costs more than the "
      "way through {}",
      {u, v, middle});
}

}  // namespace

void check_metric(const Problem& problem) {
  const GraphView& graph = *problem.graph();
  check_complete(graph);
  const Vertex vertex_count = graph.vertex_count();
  const double share = graph.has_integer_weights() ? 1 : 1 - 1e-12;
  std::vector<Vertex> undercut;
  for (Vertex first = 0; first < vertex_count; first += static_cast<Vertex>(undercut.size())) {
    problem.context.monitor.set_progress("checking triangles",
                                         static_cast<double>(first) / vertex_count);
    undercut.resize(std::min<std::size_t>(4 * problem.context.team.size(), vertex_count - first));
    problem.context.team.for_each(undercut.size(), [&](std::size_t index) {
      undercut[index] = first_undercut(graph, first + static_cast<Vertex>(index), share);
    });
    for (Vertex index = 0; index < undercut.size(); ++index) {
      if (undercut[index] != kNoVertex) reject_edge(graph, first + index, undercut[index]);
    }
    problem.context.monitor.work_or_throw(undercut.size() * graph.edge_count());
  }
}

}  // namespace orbweave::spanning
