#include "steiner/construct/mehlhorn.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <numeric>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/spanning_forest.hpp"
#include "steiner/construct/diagram.hpp"

namespace orbweave::steiner {
namespace {

using kernels::kInfinity;
using kernels::Label;
using kernels::Voronoi;

void lower_to(Weight& shared, Weight value) {
  const std::atomic_ref target(shared);
  Weight seen = target.load(std::memory_order_relaxed);
  while (value < seen && !target.compare_exchange_weak(seen, value, std::memory_order_relaxed)) {
  }
}

struct Boundary {
  /// The edges between cells, each under the length of the path from site to site through it.
  kernels::Buffer<Edge> links;
  /// For each cell, twice the distance from its site to the middle of the nearest such edge.
  std::vector<Weight> widths;
};

// It counts the links first, since they may be most of the edges, and so should be stored once.
Boundary find_boundary(const Problem& problem, const Csr& metric, const Voronoi& diagram,
                       std::span<const Vertex> cell_of, std::size_t cell_count) {
  const auto for_links = [&](std::size_t begin, std::size_t end, const auto& visit) {
    for (auto u = static_cast<Vertex>(begin); u < end; ++u) {
      for (ArcIndex arc = metric.offsets[u]; arc < metric.offsets[u + 1]; ++arc) {
        const Vertex v = metric.heads[arc];
        if (v < u && cell_of[u] != cell_of[v]) visit(u, v, arc);
      }
    }
  };
  std::vector<std::size_t> starts(kernels::block_count(cell_of.size()) + 1);
  kernels::for_blocks(
      problem.context.team, cell_of.size(), [&](std::size_t begin, std::size_t end) {
        std::size_t count = 0;
        for_links(begin, end, [&](Vertex /*u*/, Vertex /*v*/, ArcIndex /*arc*/) { ++count; });
        starts[begin / kernels::kBlockSize + 1] = count;
      });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  problem.context.monitor.work_or_throw(metric.heads.size());

  Boundary boundary{kernels::Buffer<Edge>(starts.back()), std::vector(cell_count, kInfinity)};
  kernels::for_blocks(
      problem.context.team, cell_of.size(), [&](std::size_t begin, std::size_t end) {
        Edge* const first = boundary.links.data() + starts[begin / kernels::kBlockSize];
        Edge* last = first;
        for_links(begin, end, [&](Vertex u, Vertex v, ArcIndex arc) {
          *last++ = {u, v, metric.edge_weights[arc]};
        });
        kernels::for_each_prefetched(
            std::span(first, last), [&](const Edge& link) { kernels::prefetch(&diagram[link.v]); },
            [&](Edge& link) {
              const Label& u = diagram[link.u];
              const Label& v = diagram[link.v];
              lower_to(boundary.widths[u.site], 2 * u.distance() + link.weight);
              lower_to(boundary.widths[v.site], 2 * v.distance() + link.weight);
              link.weight += u.distance() + v.distance();
            });
      });
  problem.context.monitor.work_or_throw(metric.heads.size());
  return boundary;
}

// The links, and the paths from their ends to the sites.
Subgraph expand(const Problem& problem, const Voronoi& diagram, std::span<const Edge> links) {
  std::vector<bool> in_tree(problem.graph.vertex_count());
  for (const Edge& link : links) {
    for (const Vertex end : {link.u, link.v}) {
      for (Vertex v = end; v != kNoVertex && !in_tree[v]; v = diagram[v].parent) in_tree[v] = true;
    }
  }
  Subgraph tree;
  tree.vertices =
      kernels::collect<Vertex>(problem.context.team, in_tree.size(), [&](std::size_t v, auto& out) {
        if (in_tree[v]) out.push_back(static_cast<Vertex>(v));
      });
  const std::size_t size = tree.vertices.size();
  tree.edges = kernels::collect<Edge>(
      problem.context.team, size + links.size(), [&](std::size_t i, auto& out) {
        if (i >= size) {
          out.push_back(edge_between(problem.graph, links[i - size].u, links[i - size].v));
        } else if (const Vertex v = tree.vertices[i]; diagram[v].parent != kNoVertex) {
          out.push_back(edge_between(problem.graph, v, diagram[v].parent));
        }
      });
  return tree;
}

// Any tree crosses the cut of the longest link, and leaves each cell. If only edges cost, a tour
// around it also pays for a spanning tree of the sites, and for that cut once more.
Weight lower_bound(std::span<const Edge> spanning, std::span<const Weight> widths,
                   bool only_edges_cost) {
  Weight length = 0;
  Weight longest = 0;
  for (const Edge& link : spanning) {
    length += link.weight;
    longest = std::max(longest, link.weight);
  }
  const Weight doubled =
      only_edges_cost ? length + longest : std::accumulate(widths.begin(), widths.end(), Weight{0});
  // A sum of integers may have been rounded up past this cap, but not below it.
  return std::max(longest, std::min(doubled, kMaxTotalWeight) / 2);
}

}  // namespace

Construction mehlhorn(const Problem& problem) {
  return mehlhorn(problem, problem.graph.csr(), problem.terminals);
}

Construction mehlhorn(const Problem& problem, const Csr& metric, std::span<const Vertex> sites) {
  if (sites.size() == 1) return {.answer = {{sites[0]}}, .guarantee = 1};
  problem.context.monitor.set_progress("joining terminals", 0);
  const Voronoi diagram = grown_diagram(problem, metric, sites);

  // Vertices that no site reaches all keep the first site's number, so no link joins them.
  std::vector<Vertex> cell_of(problem.graph.vertex_count());
  kernels::for_indices(problem.context.team, cell_of.size(),
                       [&](std::size_t v) { cell_of[v] = diagram[static_cast<Vertex>(v)].site; });
  const Boundary boundary = find_boundary(problem, metric, diagram, cell_of, sites.size());
  const std::vector<Edge> spanning =
      kernels::minimum_spanning_forest(problem.context.team, std::move(cell_of),
                                       static_cast<Vertex>(sites.size()), boundary.links.span());
  if (spanning.size() + 1 < sites.size()) throw_split_terminals(problem);

  const bool only_edges_cost = kernels::reduce(
      problem.context.team, problem.graph.vertex_count(), true,
      [&](std::size_t v) { return diagram[static_cast<Vertex>(v)].weight == 0; },
      std::logical_and());
  return {.answer = expand(problem, diagram, spanning),
          .bound = lower_bound(spanning, boundary.widths, only_edges_cost),
          .guarantee = only_edges_cost ? std::optional(2.0) : std::nullopt};
}

Construction join_by_fewest_edges(const Problem& problem, std::span<const Vertex> sites) {
  const Csr& csr = problem.graph.csr();
  kernels::Buffer<Weight> ones(csr.heads.size());
  kernels::for_indices(problem.context.team, ones.size(), [&](std::size_t arc) { ones[arc] = 1; });
  const std::vector<Weight> zeros(csr.vertex_weights.size());
  return mehlhorn(problem, {csr.offsets, csr.heads, ones.span(), zeros}, sites);
}

}  // namespace orbweave::steiner
