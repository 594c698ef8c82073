#include "shallow/bound/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "kernels/parallel.hpp"
#include "spanning/trees.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/solve.hpp"

namespace orbweave::shallow {
namespace {

// All terminals but one have an edge of their own, towards that one.
Weight nearest_points_bound(const Problem& problem) {
  return kernels::reduce(problem.team, problem.terminals.size() - 1, Weight{0},
                         [&](std::size_t index) {
                           if (index % 256 == 0) problem.checkpoint();
                           Weight nearest = kInfinity;
                           problem.plane()->for_each_within(
                               problem.terminals[index], nearest,
                               [&](Vertex /*v*/, Weight distance) { nearest = distance; });
                           return nearest;
                         });
}

// Its costs are not the caller's, so it reports no progress.
Relaxation steiner_relaxation(const Problem& problem, const Graph& priced, Preset preset) {
  constexpr double kShareOfTime = 0.4;
  runtime::Monitor quiet = problem.monitor.for_task();
  quiet.shorten_search(kShareOfTime);
  const steiner::Problem relaxed{.graph = priced,
                                 .terminals = problem.terminals,
                                 .team = problem.team,
                                 .monitor = quiet,
                                 .memory_limit = problem.options.memory_limit};
  Result tree = steiner::solve(
      relaxed,
      {.preset = preset, .seed = problem.options.seed, .use_metis = problem.options.use_metis});
  return {steiner::mst_prune(relaxed, {std::move(tree.vertices), std::move(tree.edges)}).edges,
          tree.lower_bound};
}

}  // namespace

Relaxation relax(const Problem& problem, Preset preset) {
  if (relaxes_to_steiner(problem)) {
    const Graph priced =
        problem.graph()->with_vertex_weights({problem.prices.begin(), problem.prices.end()});
    return steiner_relaxation(problem, priced, preset);
  }
  const spanning::Problem whole{
      {problem.rows}, problem.prices, problem.options, problem.team, problem.monitor};
  Relaxation relaxed{spanning::minimum_tree_of(whole, problem.terminals)};
  relaxed.bound = spanning::weight_of(whole, relaxed.tree);
  if (problem.terminals.size() == problem.vertex_count()) return relaxed;
  // A walk around any tree, cut short, spans the terminals.
  const bool is_metric = problem.plane()->rule() == Distance::kExact;
  relaxed.bound = std::max(is_metric ? relaxed.bound / 2 : 0, nearest_points_bound(problem));
  return relaxed;
}

}  // namespace orbweave::shallow
