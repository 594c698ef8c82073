#include "prize/stages.hpp"

#include <utility>

#include "prize/algorithms.hpp"
#include "prize/bound/ascent.hpp"
#include "prize/pruning.hpp"
#include "prize/search/improve.hpp"
#include "solve/vertices.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::prize {

PrizeStages::PrizeStages(const Problem& problem, std::string_view algorithm)
    : problem_(problem),
      netted_(problem.context.team, problem.rows, problem.prizes, problem.required),
      graph_(netted_.view()),
      algorithm_(algorithm),
      first_choice_(
          choose_algorithms(algorithm, graph_, problem.context.tuning).front()->info.name) {}

std::string_view PrizeStages::activity() const {
  return steiner::kImprovingTree;
}

solve::NamedConstruction<Solution> PrizeStages::construct() {
  WorkBudget budget = problem_.whole_team();
  const Vertex single = best_single_vertex(graph_, budget.team());
  Solution alone = prize::prune(graph_, {&single, 1}, {}, budget);
  if (graph_.terminals.size() <= 1)
    return {first_choice_, {.answer = std::move(alone), .guarantee = 1}};
  solve::NamedConstruction<Solution> best{first_choice_};
  const runtime::Monitor& monitor = problem_.context.monitor;
  const std::optional<Status> stop =
      monitor.attempt([&] { best = prize::construct(algorithm_, problem_, graph_); });
  if (stop && !alone.exists()) monitor.give_up(*stop);
  if (stop) best.built.stop = stop;
  best.built.answer.improve_to(std::move(alone));
  return best;
}

Solution PrizeStages::answer_of(const Result& start) const {
  WorkBudget budget = problem_.whole_team();
  return evaluate(graph_, solve::without_repeats(start.vertices), budget);
}

void PrizeStages::bound(Incumbent& incumbent, bool /*thorough*/) {
  incumbent.raise_bound(bound_by_cheapest_edges(graph_, problem_.context.team));
}

void PrizeStages::search(Incumbent& incumbent) {
  search_and_prove(graph_, incumbent, problem_.context);
}

Result PrizeStages::result_of(Solution tree) const {
  WorkBudget budget = problem_.whole_team();
  std::vector<Edge> edges = spanning_forest(graph_, tree.items, budget);
  kernels::for_indices(budget.team(), edges.size(), [&](std::size_t index) {
    edges[index].u = tree.items[edges[index].u];
    edges[index].v = tree.items[edges[index].v];
  });
  return result_of_forest(problem_, std::move(tree.items), std::move(edges));
}

}  // namespace orbweave::prize
