#include "group/construct/nearest_members.hpp"

#include <algorithm>
#include <utility>

#include "group/trimmer.hpp"
#include "kernels/distinct.hpp"
#include "steiner/algorithms.hpp"
#include "steiner/construct/diagram.hpp"
#include "steiner/construct/spider_rounds.hpp"

namespace orbweave::group {
namespace {

kernels::Voronoi diagram_of(const Instance& instance, std::span<const Vertex> sites,
                            runtime::Context& context) {
  return steiner::grown_diagram({instance.graph(), sites, context}, instance.graph().csr(), sites);
}

// In ascending order, and each once.
std::vector<Vertex> members_nearest_to(Vertex root, const Instance& instance,
                                       runtime::Context& context) {
  const kernels::Voronoi diagram = diagram_of(instance, {&root, 1}, context);
  std::vector<Vertex> members = kernels::collect_short<Vertex>(
      context.team, instance.groups().size(), [&](std::size_t index, auto& out) {
        out.push_back(std::ranges::min(instance.groups()[index], {},
                                       [&](Vertex v) { return diagram[v].distance(); }));
      });
  kernels::sort(context.team, std::span(members));
  kernels::keep_distinct(members);
  return members;
}

}  // namespace

Roots rank_roots(const Instance& instance, runtime::Context& context) {
  struct Cell {
    Vertex root;
    Weight score;
    const Group* last_group = nullptr;
    Weight gain_of_last = 0;
  };
  const Group& roots = instance.groups().front();
  const Weight least_weight = instance.lightest_root().cost;
  if (instance.groups().size() == 1 || instance.terminal_sets().groups.empty())
    return {roots, least_weight};

  const kernels::Voronoi diagram = diagram_of(instance, roots, context);
  std::vector<Cell> cells;
  cells.reserve(roots.size());
  for (const Vertex root : roots) cells.push_back({root, -instance.graph().vertex_weight(root)});
  Weight farthest = 0;
  for (const Group& group : instance.groups()) {
    Weight nearest = kernels::kInfinity;
    Weight sum = 0;
    for (const Vertex v : group) {
      nearest = std::min(nearest, diagram[v].distance());
      sum += diagram[v].distance();
    }
    farthest = std::max(farthest, nearest);
    // A root is taken to be this far from a group that has no nearer member in its cell.
    constexpr double kTimesTheMean = 1.5;
    const Weight usual = kTimesTheMean * sum / static_cast<double>(group.size());
    for (const Vertex v : group) {
      Cell& cell = cells[diagram[v].site];
      if (std::exchange(cell.last_group, &group) != &group)
        cell.score += std::exchange(cell.gain_of_last, 0);
      cell.gain_of_last = std::max(cell.gain_of_last, usual - diagram[v].distance());
    }
  }

  kernels::sort(context.team, std::span(cells), [](const Cell& a, const Cell& b) {
    return a.score + a.gain_of_last > b.score + b.gain_of_last;
  });
  Roots ranking{roots, least_weight + farthest};
  std::ranges::transform(cells, ranking.ranked.begin(), &Cell::root);
  return ranking;
}

Construction nearest_members(const Instance& instance, const Roots& roots,
                             runtime::Context& context) {
  const bool is_steiner_problem = instance.terminal_sets().groups.empty();
  const std::vector<Vertex> members =
      is_steiner_problem ? std::vector(instance.terminals().begin(), instance.terminals().end())
                         : members_nearest_to(roots.ranked.front(), instance, context);
  const steiner::Problem problem{instance.graph(), members, context};
  const steiner::Construction joined =
      instance.graph().edge_count() <= context.tuning.construct.most_edges_of_small_graph
          ? steiner::construct_greedily(problem).built
          : steiner::spider_rounds(problem);

  WorkBudget budget = WorkBudget::for_team(context, kernels::Random(context.seed));
  Construction built{.answer = Trimmer(instance, context.team).trim(joined.answer.vertices, budget),
                     .bound = roots.bound,
                     .stop = joined.stop};
  if (is_steiner_problem) {
    built.bound = instance.tolerance().safe_bound(joined.bound) + weight_of(problem, members);
    built.guarantee = joined.guarantee;
  }
  return built;
}

}  // namespace orbweave::group
