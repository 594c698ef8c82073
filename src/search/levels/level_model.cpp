#include "search/levels/level_model.hpp"

#include <algorithm>
#include <utility>

#include "search/levels/level_draws.hpp"

namespace orbweave::search {
namespace {

// A vertex of a dense graph seldom looks past its nearest neighbours.
Steps size_of(const LevelGraph& graph) {
  constexpr Steps kMostArcsPerVertex = 16;
  const Steps count = graph.vertex_count();
  return count + std::min(graph.rows.heads.size(), kMostArcsPerVertex * count);
}

// On such a graph, one long trajectory gains more than many short ones.
bool anneals_in_batches(const LevelGraph& graph, WorkBudget& budget) {
  const runtime::Tuning& tuning = budget.tuning();
  if (size_of(graph) > tuning.loop.most_pooled_size) return true;
  if (graph.vertex_count() < tuning.levels.least_vertices_for_batches) return false;
  return budget.context().preset != Preset::kStrong ||
         std::cmp_greater_equal(std::ranges::count(graph.required, 1),
                                tuning.levels.least_required_for_batches);
}

// A task holds a tree or two, and as much again while it draws levels or finishes.
LevelTree decode_for_task(const LevelGraph& graph, const Solution& solution, WorkBudget& budget) {
  budget.expect_allocation(3 * sizeof(LevelNode) * graph.vertex_count());
  return decode_without_levels(budget.team(), graph, solution);
}

// A short trajectory has no time to undo what heat does. One in batches picks its moves, and so
// wastes far fewer steps.
double heat_for(const LevelGraph& graph, WorkBudget& budget) {
  constexpr double kHeat = 0.2;
  const double long_one = anneals_in_batches(graph, budget) ? 60 : 1000;
  const Steps steps_per_item = budget.left() / size_of(graph);
  const auto length = static_cast<double>(steps_per_item);
  return kHeat * length / (length + long_one);
}

// Under Preset::kDefault, for the one trajectory on a large graph.
Steps default_steps(const LevelGraph& graph, const Solution& start, WorkBudget& budget) {
  const runtime::Tuning& tuning = budget.tuning();
  const Steps edges = start.items.size();
  const Steps linear = graph.is_spanning ? tuning.levels.steps_per_spanned_vertex * edges
                                         : tuning.levels.steps_per_tree_vertex * edges +
                                               tuning.levels.steps_per_item * size_of(graph);
  const auto extra = static_cast<Steps>(budget.context().monitor.work_share() *
                                        static_cast<double>(tuning.loop.most_extra_steps));
  return linear + std::min(tuning.loop.extra_steps_per_item * size_of(graph), extra);
}

}  // namespace

Plan LevelModel::plan(const runtime::Pace& pace, WorkBudget& budget) const {
  Plan plan{
      .activity = "improving the tree", .rows = graph_.rows, .size = size_of(graph_), .pace = pace};
  if (!anneals_in_batches(graph_, budget)) return plan;
  plan.is_pooled = false;
  if (budget.context().preset == Preset::kDefault) {
    plan.serial_rounds = 1;
    // The pace then only limits the bound, which has one turn, and so gets a long one.
    plan.pace.first_task = plan.pace.total = 4 * pace.total;
  }
  return plan;
}

Solution LevelModel::anneal_from(LevelTree tree, double heat, WorkBudget& budget) const {
  if (anneals_in_batches(graph_, budget)) {
    anneal_in_batches(graph_, tree, {heat * heat_for(graph_, budget), moves_roots_}, budget);
  } else {
    draw_levels(graph_, tree, budget);
    anneal(graph_, tree, {heat * heat_for(graph_, budget), moves_roots_}, budget);
  }
  return finish(std::move(tree), budget);
}

Solution LevelModel::anneal_afresh(LevelTree tree, WorkBudget& budget) const {
  return anneal_from(std::move(tree), 1 + 2 * budget.random().fraction(), budget);
}

Solution LevelModel::restart(const Solution& feasible, WorkBudget& budget) const {
  return anneal_afresh(decode_for_task(graph_, feasible, budget), budget);
}

Solution LevelModel::refine(const Solution& start, WorkBudget& budget) const {
  LevelTree tree = decode_for_task(graph_, start, budget);
  if (budget.left() > 0)
    return anneal_from(std::move(tree), 0.25 + budget.random().fraction(), budget);
  // A serial round has no quota.
  WorkBudget own = WorkBudget::for_team(
      budget.context(), budget.random().fork(0),
      static_cast<Steps>(effort_ * static_cast<double>(default_steps(graph_, start, budget))));
  Solution found = anneal_from(std::move(tree), 1, own);
  budget.spend(own.spent());
  return found;
}

Solution LevelModel::finish(LevelTree&& tree, WorkBudget& budget) const {
  budget.spend(size_of(graph_));
  return encode(budget.team(), graph_, tree);
}

}  // namespace orbweave::search
