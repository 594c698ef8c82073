#include "prize/algorithms.hpp"

#include <algorithm>
#include <array>

#include "graph/components.hpp"
#include "orbweave/prizes.hpp"
#include "prize/construct/moats.hpp"
#include "prize/pruning.hpp"
#include "prize/steiner_problem.hpp"
#include "solve/algorithm_table.hpp"
#include "steiner/construct/spider_rounds.hpp"

namespace orbweave {
namespace prize {
namespace {

bool is_small(const PrizeView& graph, const runtime::Tuning& tuning) {
  return graph.rows.heads.size() <= 2 * tuning.construct.most_edges_of_small_graph;
}

bool has_vertex_weights(const PrizeView& graph) {
  return std::ranges::any_of(graph.rows.vertex_weights, [](Weight weight) { return weight > 0; });
}

solve::Construction<Solution> goemans_williamson(const Problem& problem, const PrizeView& graph) {
  WorkBudget budget = problem.whole_team();
  const Moats moats = grow_moats(graph, budget);
  if (budget.stopped()) problem.context.monitor.poll_or_throw();
  solve::Construction<Solution> built{best_subtree(graph, moats.forest, budget), moats.bound};
  if (!has_vertex_weights(graph)) built.guarantee = 2;
  return built;
}

// The terminals of the component with the required vertices, or else with the most prize.
std::vector<Vertex> terminals_to_join(const Problem& problem, const PrizeView& graph) {
  const graph::ComponentMap components(problem.context.team, problem.graph);
  Vertex richest = 0;
  if (components.count() > 1) {
    std::vector<Weight> totals(components.count());
    for (const Vertex v : graph.terminals) totals[components[v]] += graph.prizes[v];
    richest = static_cast<Vertex>(std::ranges::max_element(totals) - totals.begin());
  }
  return terminals_where(graph, problem.context.team,
                         [&](Vertex v) { return components[v] == richest; });
}

solve::Construction<Solution> pruned_spiders(const Problem& problem, const PrizeView& graph) {
  const std::vector<Vertex> terminals = terminals_to_join(problem, graph);
  const steiner::Construction tree = steiner::spider_rounds(
      {GraphView(graph.rows, problem.is_integral), terminals, problem.context});
  WorkBudget budget = problem.whole_team();
  return {.answer = best_subtree(graph, tree.answer.edges, budget), .stop = tree.stop};
}

constexpr std::array kPrizeAlgorithms{
    Algorithm{{"goemans-williamson", "2, if no vertex weighs more than its prize",
               "moats that the prizes pay for, and strong pruning"},
              is_small,
              goemans_williamson},
    Algorithm{{"pruned-spiders", "none", "spider-rounds on all prizes, and strong pruning"},
              [](const PrizeView&, const runtime::Tuning&) { return true; },
              pruned_spiders},
};

constexpr auto kEveryRow = [](const Algorithm& /*row*/) { return true; };

}  // namespace

std::vector<const Algorithm*> choose_algorithms(std::string_view name, const PrizeView& graph,
                                                const runtime::Tuning& tuning) {
  return solve::find_algorithms(kPrizeAlgorithms, name, "prizes", kEveryRow,
                                [&](const Algorithm& row) { return row.suits(graph, tuning); });
}

// Where most prizes do not pay, a tree on all of them is a poor guide to those that do. The moats
// are then worth their time on one thread, and few of them grow far.
solve::NamedConstruction<Solution> construct(std::string_view name, const Problem& problem,
                                             const PrizeView& graph) {
  constexpr std::size_t kMostTerminalsPerHeld = 3;
  const auto& [moats, spiders] = kPrizeAlgorithms;
  std::vector<const Algorithm*> rows = choose_algorithms(name, graph, problem.context.tuning);
  const bool has_fallback = rows.front() == &spiders && name != spiders.info.name;
  if (has_fallback) rows.push_back(&moats);
  std::size_t held = 0;
  const auto run = [&](const Algorithm& row) -> solve::Construction<Solution> {
    if (has_fallback && kMostTerminalsPerHeld * held >= graph.terminals.size()) return {};
    solve::Construction<Solution> built = row.run(problem, graph);
    held = static_cast<std::size_t>(
        std::ranges::count_if(built.answer.items, [&](Vertex v) { return graph.is_terminal(v); }));
    return built;
  };
  return solve::cheapest_of(rows, problem.context.monitor, run,
                            [](const Solution& tree) { return tree.cost; });
}

}  // namespace prize

std::vector<AlgorithmInfo> prize_algorithms() {
  return solve::list_algorithms(prize::kPrizeAlgorithms, prize::kEveryRow);
}

}  // namespace orbweave
