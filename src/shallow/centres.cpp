#include "shallow/centres.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ranges>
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
  Eccentricities(const GraphView& graph, runtime::Monitor& monitor, const kernels::Team& team)
      : graph_(graph),
        monitor_(monitor),
        team_(team),
        of_vertices_(kernels::filled<Hops>(team, graph.vertex_count(), 0)),
        of_arcs_(kernels::filled<Hops>(team, graph.csr().heads.size(), 0)) {}

  void add(std::span<const Vertex> terminals) {
    if (terminals.size() == 1) {
      const kernels::PageVector<Hops> hops = hops_from(graph_, terminals.front(), team_);
      return raise([&](Vertex v) { return Reach{.latest = 1, .level = hops[v]}; });
    }
    search(terminals);
    raise([&](Vertex v) { return reached_[v]; });
  }

  // Calls `visit(root, diameter)` with a lower bound for `u`, and for its edges to higher vertices.
  template <typename Visit>
  void for_each_root_at(Vertex u, const Visit& visit) const {
    visit(Root(u), 2 * of_vertices_[u]);
    for_each_edge_at(u, [&](Vertex v, ArcIndex arc) { visit(Root(u, v), 2 * of_arcs_[arc] + 1); });
  }

 private:
  using Bits = std::uint64_t;

  struct Reach {
    Bits seen = 0;
    Bits latest = 0;  // Those that came at `level`.
    Hops level = 0;
  };

  template <typename Visit>
  void for_each_edge_at(Vertex u, const Visit& visit) const {
    const Csr& rows = graph_.csr();
    for (ArcIndex arc = rows.offsets[u + 1]; arc > rows.offsets[u] && rows.heads[arc - 1] > u;
         --arc)
      visit(rows.heads[arc - 1], arc - 1);
  }

  // An edge is nearer than both its ends only if their farthest terminals differ.
  template <typename ReachOf>
  void raise(const ReachOf& reach_of) {
    kernels::for_rows(team_, graph_.csr().offsets, [&](Vertex u) {
      const Reach a = reach_of(u);
      of_vertices_[u] = std::max(of_vertices_[u], a.level);
      for_each_edge_at(u, [&](Vertex v, ArcIndex arc) {
        const Reach b = reach_of(v);
        const bool is_nearer = a.level == b.level && (a.latest & b.latest) == 0;
        of_arcs_[arc] = std::max(of_arcs_[arc], std::min(a.level, b.level) - (is_nearer ? 1 : 0));
      });
    });
    monitor_.work_or_throw(graph_.size());
  }

  void search(std::span<const Vertex> sources) {
    reached_.assign(graph_.vertex_count(), Reach{});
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
  const kernels::Team& team_;
  kernels::PageVector<Hops> of_vertices_;
  kernels::PageVector<Hops> of_arcs_;  // An edge has that of the arc from its lower end.
  std::vector<Reach> reached_;
};

// Of equal bounds the highest degree, which in a small world is likeliest to meet its bound.
Centre most_promising(const GraphView& graph, const Eccentricities& bounds,
                      const kernels::Team& team) {
  const auto better = [&](const Centre& a, const Centre& b) {
    if (a.diameter != b.diameter) return a.diameter < b.diameter ? a : b;
    const auto degree = [&](const Root& root) {
      std::size_t sum = 0;
      for (const Vertex end : root.ends()) sum += graph.neighbours(end).size();
      return sum;
    };
    return std::pair(degree(b.root), a.root) <= std::pair(degree(a.root), b.root) ? a : b;
  };
  const Centre none{0, kUnreached};
  const auto best_at = [&](std::size_t u) {
    Centre best = none;
    bounds.for_each_root_at(static_cast<Vertex>(u), [&](const Root& root, Hops diameter) {
      best = better(best, {root, diameter});
    });
    return best;
  };
  return kernels::reduce(team, graph.vertex_count(), none, best_at, better);
}

std::vector<Centre> feasible_centres(const Problem& problem) {
  Eccentricities eccentricities(*problem.graph(), problem.context.monitor, problem.context.team);
  for (std::span<const Vertex> rest = problem.terminals; !rest.empty();) {
    const std::size_t count = std::min(rest.size(), kSourcesPerSearch);
    eccentricities.add(rest.first(count));
    rest = rest.subspan(count);
  }
  std::vector<Centre> centres;
  for (Vertex u = 0; u < problem.vertex_count(); ++u) {
    const auto first = std::ssize(centres);
    eccentricities.for_each_root_at(u, [&](const Root& root, Hops diameter) {
      if (diameter % 2 == (problem.is_odd ? 1 : 0) && diameter / 2 <= problem.height)
        centres.push_back({root, diameter});
    });
    std::reverse(centres.begin() + first, centres.end());
  }
  return centres;
}

// The `wanted` that are nearest to the terminals' mean, with their prices.
std::vector<Vertex> most_central_points(const Problem& problem, std::size_t wanted) {
  const kernels::Plane& plane = *problem.plane();
  const auto count = static_cast<double>(problem.terminals.size());
  Point mean{0, 0};
  for (const Vertex v : problem.terminals) {
    mean = {mean.x + plane.point(v).x / count, mean.y + plane.point(v).y / count};
  }
  const auto distances =
      kernels::tabulate<Weight>(problem.context.team, plane.size(), [&](std::size_t v) {
        const auto [x, y] = plane.point(static_cast<Vertex>(v));
        return std::sqrt((x - mean.x) * (x - mean.x) + (y - mean.y) * (y - mean.y)) +
               problem.prices[v];
      });
  const auto rank = [&](Vertex v) { return std::pair(distances[v], v); };
  std::vector<Vertex> points(std::min<std::size_t>(wanted, plane.size()));
  std::ranges::partial_sort_copy(std::views::iota(Vertex{0}, plane.size()), points, {}, rank, rank);
  return points;
}

}  // namespace

FoundCentre find_centre(const GraphView& graph, std::span<const Vertex> terminals, Hops enough,
                        runtime::Context& context) {
  constexpr int kSingleRounds = 6;
  // One terminal rules out a ball of roots as wide as the limit is missed. Its neighbours add a few
  // hops to that, so a batch pays only where the miss is narrow.
  constexpr Hops kWidestMissForBatches = 8;
  constexpr double kStepsPerItem = 4;
  const kernels::Team& team = context.team;
  context.monitor.set_progress("finding a centre", 0);
  Eccentricities bounds(graph, context.monitor, team);
  std::vector<Vertex> unused(terminals.begin(), terminals.end());
  Centre best{0, kUnreached};
  std::size_t batch = 1;
  double spare_steps = context.tuning.centres.steps_for_smallest_limit;
  for (int round = 1;; ++round) {
    const auto [root, least] = most_promising(graph, bounds, team);
    if (best.diameter <= least) return {best, best.diameter};
    const kernels::PageVector<Hops> hops = hops_from(graph, root, team);
    const auto hops_to = [&](Vertex v) { return hops[v]; };
    const Hops diameter = 2 * hops[std::ranges::max(terminals, {}, hops_to)] + least % 2;
    if (diameter < best.diameter) best = {root, diameter};
    if (least > enough) spare_steps -= kStepsPerItem * static_cast<double>(graph.size());
    const bool is_decided = best.diameter <= enough || least > enough;
    const bool is_close_enough = best.diameter <= enough || spare_steps < 0;
    if (best.diameter <= least || (is_close_enough && round >= kSingleRounds))
      return {best, std::min(least, best.diameter)};

    const bool takes_batch =
        round >= kSingleRounds && (is_decided || diameter - enough <= kWidestMissForBatches);
    batch = takes_batch ? std::min(2 * batch, kSourcesPerSearch) : 1;
    const std::size_t kept = unused.size() - std::min(batch, unused.size());
    std::ranges::nth_element(unused, unused.begin() + static_cast<std::ptrdiff_t>(kept), {},
                             [&](Vertex v) { return std::pair(hops[v], v); });
    const auto add_terminals = [&] { bounds.add(std::span(unused).subspan(kept)); };
    if (!is_decided) {
      add_terminals();
    } else if (context.monitor.attempt(add_terminals)) {
      return {best, least};  // It is enough for a tree to fall back on, or for a refusal.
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
  if (!problem.roots.empty()) return {problem.roots.begin(), problem.roots.end()};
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
    const std::vector<Vertex> points = most_central_points(problem, count + 1);
    for (std::size_t index = 1; index < std::min<std::size_t>(count, problem.vertex_count() / 8);
         ++index) {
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
  const std::vector<Vertex> points = most_central_points(problem, 2);
  return {points[0], problem.is_odd ? points[1] : kNoVertex};
}

bool can_list_roots(const Problem& problem) {
  return problem.graph() == nullptr || problem.fixed_root || !problem.roots.empty() ||
         problem.terminals.size() * problem.graph()->csr().heads.size() <=
             problem.context.tuning.levels.most_terminals_times_arcs;
}

double count_roots(const Problem& problem) {
  if (problem.fixed_root || problem.graph() != nullptr) {
    return static_cast<double>(all_roots(problem).size());
  }
  const double count = problem.vertex_count();
  return problem.is_odd ? count * (count - 1) / 2 : count;
}

}  // namespace orbweave::shallow
