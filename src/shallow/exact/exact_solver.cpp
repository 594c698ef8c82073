#include "shallow/exact/exact_solver.hpp"

#include <algorithm>
#include <utility>

#include "shallow/centres.hpp"
#include "shallow/exact/layered_graph.hpp"
#include "shallow/tree.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::shallow {
namespace {

// The open nodes of each search tree may take so much.
double bytes_for_nodes(const Problem& problem) {
  return solve::byte_limit(problem.context) / 8;
}

// The nodes of a round are at work side by side.
double bytes_for_one_node(const Problem& problem) {
  return std::min(bytes_for_nodes(problem) / 2,
                  kBytesPerLayeredItem * problem.context.tuning.layers.most_size_under_strong);
}

}  // namespace

double ExactSolver::size_for(const Problem& problem, const search::LevelGraph& graph) {
  constexpr double kItemsPerRoot = 4;
  const double roots =
      problem.is_odd ? static_cast<double>(graph.rows.heads.size()) / 2 : graph.vertex_count();
  return kItemsPerRoot * roots + layered_size(graph, first_widths(graph, problem.context.tuning));
}

bool ExactSolver::fits_in_memory(const Problem& problem, const search::LevelGraph& graph) {
  const double size = size_for(problem, graph);
  const double bytes_of_domain = static_cast<double>(graph.rows.heads.size()) * graph.height / 8;
  return size < kNoVertex &&
         kBytesPerLayeredItem * size + bytes_of_domain <= solve::byte_limit(problem.context) / 2;
}

ExactSolver::ExactSolver(const Problem& problem, const search::LevelGraph& graph,
                         runtime::Tolerance tolerance)
    : problem_(problem),
      graph_(graph),
      tolerance_(tolerance),
      with_ascents_{problem, /*uses_cuts=*/false, bytes_for_one_node(problem)},
      with_cuts_{problem, /*uses_cuts=*/true, bytes_for_one_node(problem)},
      race_({problem.context.tuning.layers.trial_steps,
             problem.context.tuning.layers.rate_of_leader}) {}

search::BoundResult ExactSolver::advance(Weight best, runtime::WorkBudget& budget) {
  bound::Standing standing{std::min(ceiling_, best), tolerance_};
  const bool has_tree = race_.run(
      standing, bytes_for_nodes(problem_),
      [&](bool uses_cuts) { return plant(uses_cuts ? with_cuts_ : with_ascents_, budget); },
      [&] { return with_ascents_.could_use_cuts.load(); }, budget);
  if (!has_tree) return {};
  ceiling_ = standing.ceiling;
  return {.bound = tolerance_.tighten(race_.leader().bound(), ceiling_),
          .found = std::move(standing.best),
          .is_final = race_.leader().open_count() == 0,
          .is_wide = race_.is_wide()};
}

// To list the roots of a large graph takes long, so it heeds the budget's stops.
std::unique_ptr<bound::Node> ExactSolver::plant(NodeSetting& setting,
                                                runtime::WorkBudget& budget) const {
  budget.expect_allocation(
      static_cast<std::size_t>(kBytesPerLayeredItem * size_for(problem_, graph_)));
  const Problem stoppable = problem_.under(budget.context());
  std::vector<Domain::BoundedRoot> roots;
  const auto list_roots = [&] {
    for (const Root& root : all_roots(stoppable))
      roots.push_back({root, cost_of(paid_seed_of(problem_, root))});
  };
  if (budget.context().monitor.attempt(list_roots)) return nullptr;
  budget.spend(graph_.rows.heads.size());
  return layered_node(setting, {graph_, std::move(roots)});
}

}  // namespace orbweave::shallow
