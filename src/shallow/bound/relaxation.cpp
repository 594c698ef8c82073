#include "shallow/bound/relaxation.hpp"

#include <algorithm>
#include <utility>

#include "kernels/parallel.hpp"
#include "spanning/trees.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/reduce/reduced_cost_tests.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/tree_model.hpp"
#include "steiner/solve.hpp"

namespace orbweave::shallow {
namespace {

constexpr double kShareOfTime = 0.4;

// All terminals but one have an edge of their own, towards that one.
Weight nearest_points_bound(const Problem& problem) {
  return kernels::reduce(problem.context.team, problem.terminals.size() - 1, Weight{0},
                         [&](std::size_t index) {
                           if (index % 256 == 0) problem.checkpoint();
                           return problem.plane()->nearest(problem.terminals[index]).distance;
                         });
}

// Its costs are not the caller's, so it reports no progress.
Relaxation steiner_relaxation(const Problem& problem, Preset preset, bool is_exact) {
  runtime::Context quiet = problem.context.under(problem.context.monitor);
  quiet.monitor.shorten_search(kShareOfTime);
  quiet.preset = preset;
  quiet.epsilon.reset();
  quiet.completes_proof = quiet.is_exact = is_exact;
  const steiner::Problem relaxed{.graph = problem.graph()->with_vertex_weights(problem.prices),
                                 .terminals = problem.terminals,
                                 .context = quiet,
                                 .seeks_proof = is_exact};
  Result tree = steiner::solve_problem(relaxed, is_exact ? "exact" : "auto", {quiet});
  steiner::Subgraph pruned =
      steiner::mst_prune(relaxed, {std::move(tree.vertices), std::move(tree.edges)});
  const Weight cost = steiner::connection_cost(relaxed, pruned);
  return {std::move(pruned.edges), tree.lower_bound, cost};
}

}  // namespace

Relaxation relax(const Problem& problem, Preset preset) {
  if (relaxes_to_steiner(problem)) return steiner_relaxation(problem, preset, /*is_exact=*/false);
  const spanning::Problem whole{{problem.rows}, problem.prices, problem.context};
  Relaxation relaxed{spanning::minimum_tree_of(whole, problem.terminals)};
  relaxed.cost = relaxed.bound = spanning::weight_of(whole, relaxed.tree);
  if (problem.terminals.size() == problem.vertex_count()) return relaxed;
  // A tour around any tree, cut short, spans the terminals.
  const bool is_metric = problem.plane()->rule() == Distance::kExact;
  relaxed.bound = std::max(is_metric ? relaxed.bound / 2 : 0, nearest_points_bound(problem));
  return relaxed;
}

Relaxation relax_exactly(const Problem& problem) {
  return steiner_relaxation(problem, Preset::kDefault, /*is_exact=*/true);
}

bool is_bounded_by_one_ascent(const Problem& problem) {
  const auto flags = terminal_flags(problem);
  const steiner::SteinerView graph{problem.graph()->csr(), problem.terminals, flags};
  if (steiner::is_reduced_as_a_whole(graph, problem.context.tuning.steiner)) return false;
  auto budget =
      runtime::WorkBudget::for_team(problem.context, kernels::Random(problem.context.seed));
  return steiner::tree_plan(graph, budget).region_size > 0;
}

Weight ascent_bound(const Problem& problem, Weight best) {
  runtime::Context quiet = problem.context.under(problem.context.monitor);
  quiet.monitor.shorten_search(kShareOfTime);
  runtime::WorkBudget budget = runtime::WorkBudget::for_team(
      quiet.under(quiet.monitor.for_search()), kernels::Random(quiet.seed));
  const auto flags = terminal_flags(problem);
  const steiner::SteinerView graph{problem.graph()->with_vertex_weights(problem.prices).csr(),
                                   problem.terminals, flags};
  bound::DualAscent ascent = steiner::start_ascent(graph, graph.any_terminal(budget), best, budget);
  ascent.ascend(quiet.tuning.steiner.ascent_steps_per_item * graph.size(), budget);
  return ascent.bound();
}

}  // namespace orbweave::shallow
