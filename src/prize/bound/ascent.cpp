#include "prize/bound/ascent.hpp"

#include <algorithm>

#include "prize/steiner_problem.hpp"

namespace orbweave::prize {

Vertex any_root(const PrizeView& graph, WorkBudget& budget) {
  const std::vector<Vertex> required =
      terminals_where(graph, budget.team(), [&](Vertex v) { return graph.is_required(v); });
  return required.empty() ? kNoVertex : required[budget.random().below(required.size())];
}

bound::DualAscent start_ascent(const PrizeView& graph, const steiner::SteinerView& terminals,
                               Vertex root, Weight ceiling, WorkBudget& budget, std::uint32_t trees,
                               std::optional<Weight> entry_cost) {
  const std::uint32_t entries = root == kNoVertex ? trees : trees - 1;
  return steiner::start_ascent(terminals, root, ceiling, budget,
                               {graph.prizes, entries, entry_cost});
}

Weight bound_by_cheapest_edges(const PrizeView& graph, const kernels::Team& team) {
  // The largest term is kept out of the sum, since to subtract it could cancel all the others.
  struct Terms {
    Weight largest = 0;
    Weight others = 0;
  };
  const auto term_of = [&](std::size_t index) {
    Terms terms{graph.prizes[graph.terminals[index]]};
    graph.for_each_arc(graph.terminals[index], [&](Vertex /*u*/, Weight edge) {
      terms.largest = std::min(terms.largest, edge);
    });
    return terms;
  };
  return kernels::reduce(team, graph.terminals.size(), Terms{}, term_of,
                         [](Terms a, Terms b) {
                           return Terms{std::max(a.largest, b.largest),
                                        a.others + b.others + std::min(a.largest, b.largest)};
                         })
      .others;
}

}  // namespace orbweave::prize
