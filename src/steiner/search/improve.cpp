#include "steiner/search/improve.hpp"

#include <optional>
#include <utility>

#include "steiner/mst_prune.hpp"
#include "steiner/search/improve_forest.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave::steiner {

Construction improve(const Problem& problem, const Options& options, Construction built,
                     const search::ResultOf<Construction>& result_of) {
  const std::string_view phase =
      problem.demands != nullptr ? "improving the forest" : "improving the tree";
  problem.monitor.set_progress(phase, 0);
  built.stop = problem.monitor.poll();
  if (built.stop) return built;
  built.tree = mst_prune(problem, built.tree);
  if (built.guarantee == 1) return built;
  problem.monitor.offer_answer([&] { return result_of(built); });
  built.stop = problem.monitor.for_search().stop_reason();
  if (built.stop) return built;
  if (problem.demands != nullptr)
    return improve_forest(problem, options, std::move(built), result_of);

  std::optional<ForestMap> map(std::in_place, problem, built.tree);
  const TreeSubproblem subproblem(*map, 0, SIZE_MAX);
  map.reset();

  const Rounding rounding{problem.graph.has_integer_weights()};
  search::Setting setting = search::setting_for(options, problem.team, problem.monitor, phase);
  setting.fixed_cost = weight_of(problem, problem.terminals);
  const Solution& start = subproblem.start();
  const auto construction_of = [&](const search::Outcome& outcome) {
    WorkBudget budget(problem.monitor, kernels::Random(options.seed), 0);
    Construction found{
        outcome.best.cost < start.cost ? subproblem.subgraph(outcome.best, budget) : built.tree,
        outcome.bound, built.guarantee, outcome.stop};
    if (outcome.bound == outcome.best.cost) {
      found.connection_bound = connection_cost(problem, found.tree);
    }
    return found;
  };
  setting.result_of = [&](const search::Outcome& outcome) {
    return result_of(construction_of(outcome));
  };
  return construction_of(improve_tree(subproblem.graph(), rounding,
                                      {start, rounding.firm(built.connection_bound, start.cost)},
                                      setting));
}

}  // namespace orbweave::steiner
