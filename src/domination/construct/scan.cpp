#include "domination/construct/scan.hpp"

#include <algorithm>
#include <utility>

#include "domination/colouring.hpp"
#include "kernels/harmonic.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {

using kernels::YieldQueue;

double look_ahead_factor(Vertex largest_degree) {
  return 2 * (1 + kernels::harmonic(largest_degree));
}

Construction scan(const Problem& problem) {
  const Csr& graph = problem.graph.csr();
  Colouring colours(problem);
  const auto yield_of = [&](Vertex v) { return colours.white_neighbours(v); };
  Vertex next = kernels::vertex_of_largest_degree(problem.context.team, graph);
  YieldQueue grey(problem.graph.vertex_count(), kernels::degree(graph, next), YieldQueue::kOldest);
  for (; next != kNoVertex; next = grey.top(yield_of)) {
    grey.set(next, 0);
    for (const Vertex v : colours.blacken(next)) grey.set(v, yield_of(v));
  }
  return {.answer = std::move(colours).take_black()};
}

Construction charge_scan(const Problem& problem) {
  const GraphView& graph = problem.graph;
  const Vertex start = kernels::vertex_of_largest_degree(problem.context.team, graph.csr());
  const Vertex largest_degree = kernels::degree(graph.csr(), start);
  Colouring colours(problem);
  YieldQueue grey(graph.vertex_count(), largest_degree, YieldQueue::kNewest);
  YieldQueue fringe(graph.vertex_count(), largest_degree, YieldQueue::kNewest);
  // A white vertex joins the fringe when its first neighbour turns grey. Its yield only falls.
  std::vector<bool> seen(graph.vertex_count());
  const auto scan_vertex = [&](Vertex black) {
    grey.set(black, 0);
    const std::span<const Vertex> greyed = colours.blacken(black);
    // These loads overlap here. Left to `top`, each would wait for the one before.
    for (const Vertex v : greyed) {
      grey.prefetch(v);
      fringe.prefetch(v);
    }
    for (const Vertex v : greyed) {
      fringe.set(v, 0);
      if (colours.white_neighbours(v) == 0) continue;
      grey.set(v, colours.white_neighbours(v));
      for (const Vertex u : graph.neighbours(v)) {
        if (seen[u]) continue;
        seen[u] = true;
        // A pair must yield 3 to be taken, so a vertex with fewer white neighbours need not wait.
        if (colours.is_white(u) && colours.white_neighbours(u) >= 2) {
          fringe.set(u, colours.white_neighbours(u));
        }
      }
    }
  };
  const auto grey_yield = [&](Vertex v) { return colours.is_white(v) ? 0 : colours.yield(v); };
  const auto white_yield = [&](Vertex v) {
    return colours.is_white(v) ? colours.white_neighbours(v) : 0;
  };

  for (scan_vertex(start); colours.white_count() > 0;) {
    const Vertex single = grey.top(grey_yield);
    const Vertex white = fringe.top(white_yield, 2 * std::uint64_t{grey.key(single)});
    if (white == kNoVertex) {
      scan_vertex(single);
    } else {
      scan_vertex(std::ranges::max(graph.neighbours(white), {}, grey_yield));
      scan_vertex(white);
    }
  }
  return {.answer = std::move(colours).take_black(),
          .guarantee = look_ahead_factor(largest_degree)};
}

}  // namespace orbweave::domination
