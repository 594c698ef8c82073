#include "shallow/centres.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"
#include "shallow/breadth_first.hpp"

namespace orbweave::shallow {
namespace {

constexpr std::size_t kSourcesPerSearch = 64;

// For each vertex and edge, the most hops to a terminal that has been added.
class Eccentricities {
 public:
  Eccentricities(const GraphView& graph, runtime::Monitor& monitor)
      : graph_(graph),
        monitor_(monitor),
        of_vertices_(graph.vertex_count()),
        of_edges_(graph.edge_count()),
        reached_(graph.vertex_count()) {}

  void add(std::span<const Vertex> terminals) {
    search(terminals);
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      of_vertices_[v] = std::max(of_vertices_[v], reached_[v].level);
    }
    // An edge is nearer than both its ends only if their farthest terminals differ.
    for_each_edge([&](Vertex u, Vertex v, Hops& bound) {
      const Reach& a = reached_[u];
      const Reach& b = reached_[v];
      const bool is_nearer = a.level == b.level && (a.latest & b.latest) == 0;
      bound = std::max(bound, std::min(a.level, b.level) - (is_nearer ? 1 : 0));
    });
  }

  // Calls `visit(root, diameter)` with a lower bound for each vertex and each edge.
  template <typename Visit>
  void for_each_root(const Visit& visit) {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) visit(Root(v), 2 * of_vertices_[v]);
    for_each_edge([&](Vertex u, Vertex v, Hops bound) { visit(Root(u, v), 2 * bound + 1); });
  }

 private:
  using Bits = std::uint64_t;

  struct Reach {
    Bits seen = 0;
    Bits latest = 0;  // Those that came at `level`.
    Hops level = 0;
  };

  template <typename Visit>
  void for_each_edge(const Visit& visit) {
    auto bound = of_edges_.begin();
    for (Vertex u = 0; u < graph_.vertex_count(); ++u) {
      for (const Vertex v : graph_.neighbours(u)) {
        if (u < v) visit(u, v, *bound++);
      }
    }
  }

  void search(std::span<const Vertex> sources) {
    std::ranges::fill(reached_, Reach{});
    std::vector<Vertex> frontier(sources.begin(), sources.end());
    for (Bits bit = 1; const Vertex source : sources) {
      reached_[source] = {bit, bit, 0};
      bit <<= 1;
    }
    std::vector<Bits> carried;
    std::vector<Vertex> next;
    for (Hops level = 1; !frontier.empty(); ++level, frontier.swap(next)) {
      carried.clear();
      for (const Vertex v : frontier) carried.push_back(reached_[v].latest);
      next.clear();
      const auto fetch = [&](Vertex v) { kernels::prefetch(&reached_[v]); };
      kernels::for_each_row(graph_.csr(), frontier, fetch, fetch, [&](std::size_t index) {
        monitor_.work_or_throw(1);  // One level of a small world may hold most of its vertices.
        for (const Vertex v : graph_.neighbours(frontier[index])) {
          Reach& reach = reached_[v];
          const Bits fresh = carried[index] & ~reach.seen;
          if (fresh == 0) continue;
          if (reach.level != level) next.push_back(v);
          reach = {reach.seen | fresh, reach.level == level ? reach.latest | fresh : fresh, level};
        }
      });
    }
  }

  GraphView graph_;
  runtime::Monitor& monitor_;
  std::vector<Hops> of_vertices_;
  std::vector<Hops> of_edges_;
  std::vector<Reach> reached_;
};

// Of equal bounds the highest degree, which in a small world is likeliest to meet its bound.
Centre most_promising(const GraphView& graph, Eccentricities& bounds) {
  Centre best{0, kUnreached};
  std::size_t highest = 0;
  bounds.for_each_root([&](const Root& root, Hops diameter) {
    if (diameter > best.diameter) return;
    std::size_t degree = 0;
    for (const Vertex end : root.ends()) degree += graph.neighbours(end).size();
    if (diameter == best.diameter && degree <= highest) return;
    best = {root, diameter};
    highest = degree;
  });
  return best;
}

std::vector<Centre> feasible_centres(const Problem& problem) {
  Eccentricities eccentricities(*problem.graph(), problem.context.monitor);
  for (std::span<const Vertex> rest = problem.terminals; !rest.empty();) {
    const std::size_t count = std::min(rest.size(), kSourcesPerSearch);
    eccentricities.add(rest.first(count));
    rest = rest.subspan(count);
  }
  std::vector<Centre> centres;
  eccentricities.for_each_root([&](const Root& root, Hops diameter) {
    if (diameter % 2 == (problem.is_odd ? 1 : 0) && diameter / 2 <= problem.height) {
      centres.push_back({root, diameter});
    }
  });
  return centres;
}

std::vector<Vertex> points_by_centrality(const Problem& problem) {
  const kernels::Plane& plane = *problem.plane();
  const auto count = static_cast<double>(problem.terminals.size());
  Point mean{0, 0};
  for (const Vertex v : problem.terminals) {
    mean = {mean.x + plane.point(v).x / count, mean.y + plane.point(v).y / count};
  }
  std::vector<Vertex> points(plane.size());
  std::iota(points.begin(), points.end(), Vertex{0});
  std::ranges::stable_sort(points, {}, [&](Vertex v) {
    const double dx = plane.point(v).x - mean.x;
    const double dy = plane.point(v).y - mean.y;
    return std::sqrt(dx * dx + dy * dy) + problem.prices[v];
  });
  return points;
}

}  // namespace

Centre find_centre(const GraphView& graph, std::span<const Vertex> terminals, Hops enough,
                   runtime::Monitor& monitor, const kernels::Team& team) {
  constexpr int kSingleRounds = 6;  // Neighbouring terminals tell little more than one does.
  monitor.set_progress("finding a centre", 0);
  Eccentricities bounds(graph, monitor);
  std::vector<Vertex> unused(terminals.begin(), terminals.end());
  Centre best{0, kUnreached};
  std::size_t batch = 1;
  for (int round = 1;; ++round) {
    const auto [root, least] = most_promising(graph, bounds);
    if (best.diameter <= least) return best;
    const kernels::PageVector<Hops> hops = hops_from(graph, root, team);
    const auto hops_to = [&](Vertex v) { return hops[v]; };
    const Hops diameter = 2 * hops[std::ranges::max(terminals, {}, hops_to)] + least % 2;
    if (diameter < best.diameter) best = {root, diameter};
    if (best.diameter <= least || (best.diameter <= enough && round >= kSingleRounds)) return best;

    if (round >= kSingleRounds) batch = std::min(2 * batch, kSourcesPerSearch);
    const std::size_t kept = unused.size() - std::min(batch, unused.size());
    std::ranges::nth_element(unused, unused.begin() + static_cast<std::ptrdiff_t>(kept), {},
                             [&](Vertex v) { return std::pair(hops[v], v); });
    const auto add_terminals = [&] { bounds.add(std::span(unused).subspan(kept)); };
    if (best.diameter > enough) {
      add_terminals();
    } else if (monitor.attempt(add_terminals)) {
      return best;  // It is enough for a tree to fall back on.
    }
    unused.resize(kept);
  }
}

SweptCentre sweep_for_centre(const Problem& problem) {
  constexpr int kMostSweeps = 5;
  constexpr std::size_t kHubDegreeOverMean = 32;
  const GraphView& graph = *problem.graph();
  const kernels::Team& team = problem.context.team;
  runtime::Monitor& monitor = problem.context.monitor;
  monitor.set_progress("finding a centre", 0);

  SweptCentre best{0, kUnreached, {}};
  Vertex farthest = 0;
  const auto try_root = [&](Vertex root, kernels::PageVector<Hops> hops) {
    farthest = std::ranges::max(problem.terminals, {}, [&](Vertex v) { return hops[v]; });
    if (hops[farthest] < best.height) best = {root, hops[farthest], std::move(hops)};
  };
  const Vertex hub = kernels::vertex_of_largest_degree(team, graph.csr());
  try_root(hub, hops_from(graph, hub, team));
  // A hub's many edges are worth more to a tree than a hop that another root might save.
  const GraphRows rows{graph};
  if (best.height <= problem.height && rows.degree(hub) > kHubDegreeOverMean * rows.scan_cost())
    return best;

  kernels::PageVector<Hops> bounds = kernels::filled<Hops>(team, graph.vertex_count(), 0);
  for (int sweep = 0; sweep < kMostSweeps && !monitor.poll(); ++sweep) {
    const Vertex source = farthest;
    kernels::PageVector<Hops> hops = hops_from(graph, source, team);
    const auto [least, root] = kernels::reduce(
        team, bounds.size(), std::pair(kUnreached, kNoVertex),
        [&](std::size_t v) {
          bounds[v] = std::max(bounds[v], hops[v]);
          return std::pair(bounds[v], static_cast<Vertex>(v));
        },
        [](const auto& a, const auto& b) { return std::min(a, b); });
    if (best.height <= least) break;
    try_root(root, root == source ? std::move(hops) : hops_from(graph, root, team));
    // The last hops are not worth two more searches, if they are a small part of the room left.
    if (best.height <= problem.height && 8 * (best.height - least) <= problem.height - best.height)
      break;
  }
  return best;
}

std::vector<Root> all_roots(const Problem& problem) {
  if (problem.fixed_root) return {*problem.fixed_root};
  std::vector<Root> roots;
  if (problem.graph() == nullptr) {
    for (Vertex u = 0; u < problem.vertex_count(); ++u) {
      if (!problem.is_odd) roots.emplace_back(u);
      for (Vertex v = u + 1; problem.is_odd && v < problem.vertex_count(); ++v)
        roots.emplace_back(u, v);
    }
    return roots;
  }
  for (const Centre& centre : feasible_centres(problem)) roots.push_back(centre.root);
  return roots;
}

std::vector<Root> central_roots(const Problem& problem, const Root& centre, std::size_t count) {
  std::vector<Root> roots{centre};
  if (problem.fixed_root) return roots;
  if (problem.graph() == nullptr) {
    const std::vector<Vertex> points = points_by_centrality(problem);
    for (std::size_t index = 1; index < std::min(count, points.size() / 8); ++index) {
      roots.emplace_back(points[index], problem.is_odd ? points[index + 1] : kNoVertex);
    }
  } else if (static_cast<double>(problem.terminals.size() * problem.graph()->edge_count()) <=
             problem.context.tuning.construct.most_steps_to_rank_roots) {
    std::vector<Centre> centres = feasible_centres(problem);
    std::ranges::stable_sort(centres, {}, &Centre::diameter);
    for (const Centre& other : centres) {
      if (roots.size() < count && other.root != centre) roots.push_back(other.root);
    }
  }
  return roots;
}

Root centre_of_points(const Problem& problem) {
  const std::vector<Vertex> points = points_by_centrality(problem);
  return {points[0], problem.is_odd ? points[1] : kNoVertex};
}

double count_roots(const Problem& problem) {
  if (problem.fixed_root || problem.graph() != nullptr) {
    return static_cast<double>(all_roots(problem).size());
  }
  const double count = problem.vertex_count();
  return problem.is_odd ? count * (count - 1) / 2 : count;
}

}  // namespace orbweave::shallow
