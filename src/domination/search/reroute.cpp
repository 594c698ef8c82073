#include "domination/search/reroute.hpp"

#include <algorithm>
#include <cstddef>

#include "steiner/search/local_search.hpp"

namespace orbweave::domination {

Solution reroute(const DominationView& view, const Solution& start, WorkBudget& budget) {
  constexpr std::size_t kBytesPerVertex = 64;
  budget.expect_allocation(kBytesPerVertex * view.vertex_count() +
                           sizeof(Weight) * view.rows.heads.size());
  std::vector<Weight> weights(view.rows.vertex_weights.begin(), view.rows.vertex_weights.end());
  std::vector<bool> is_served(weights.size());
  std::vector<std::uint8_t> stays(weights.size());
  std::vector<Vertex> terminals;
  for (Vertex v = 0; v < weights.size(); ++v) {
    if (!view.roles[v].candidate) weights[v] = 2 * start.cost;  // No move saves that much.
  }
  for (const Vertex v : start.items) {
    bool is_needed = view.roles[v].forced;
    view.for_around(v, [&](Vertex u) {
      is_needed = is_needed || (view.roles[u].target && !is_served[u]);
      is_served[u] = true;
    });
    if (!is_needed) continue;
    terminals.push_back(v);
    stays[v] = 1;
    weights[v] = 0;
  }
  const std::vector<Weight> free_edges(view.rows.heads.size());
  const steiner::SteinerView graph{
      {view.rows.offsets, view.rows.heads, free_edges, weights}, terminals, stays};
  constexpr int kPasses = 3;
  Solution found = view.solution_of(steiner::LocalSearch(graph.vertex_count())
                                        .descend(graph, start.items, budget, kPasses)
                                        .items);
  return found.cost < start.cost ? found : start;
}

}  // namespace orbweave::domination
