#include "spanning/search/inner_model.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::spanning {
namespace {

// The cheapest spanning tree in which only hubs are inner. Each row is in the order of its weights.
std::vector<Edge> cheapest_tree_on(const Csr& rows, std::span<const std::uint8_t> is_hub,
                                   runtime::WorkBudget& budget) {
  // A leaf offers only its cheapest edge to a hub, so it stays a leaf.
  const auto edges = kernels::collect_rows<Edge, kernels::PageVector<Edge>>(
      budget.team(), rows.offsets, [&](Vertex v, auto& out) {
        for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
          const Vertex u = rows.heads[arc];
          if (is_hub[u] == 0 || (is_hub[v] != 0 && u > v)) continue;
          out.push_back({u, v, rows.edge_weights[arc]});
          if (is_hub[v] == 0) break;
        }
      });
  budget.spend(rows.heads.size() + 16 * edges.size());
  return kernels::minimum_spanning_forest(budget.team(), static_cast<Vertex>(is_hub.size()), edges);
}

}  // namespace

search::Solution InnerModel::solution_of(std::span<const Edge> edges,
                                         runtime::WorkBudget& budget) const {
  // One of the two ends of any edge is inner.
  const Edge& edge = edges[budget.random().below(edges.size())];
  const kernels::Team& team = budget.team();
  const Vertex degree = kernels::reduce(team, edges.size(), Vertex{0}, [&](std::size_t index) {
    return edges[index].u == edge.u || edges[index].v == edge.u ? 1U : 0U;
  });
  const Vertex root = degree > 1 ? edge.u : edge.v;
  return search::encode(team, graph(),
                        search::hang_from(team, graph().vertex_count(), edges, {&root, 1}));
}

search::Solution InnerModel::finish(search::LevelTree&& tree, runtime::WorkBudget& budget) const {
  const kernels::Team& team = budget.team();
  if (budget.stopped()) return search::encode(team, graph(), tree);
  const auto is_hub = kernels::tabulate<std::uint8_t>(
      team, graph().vertex_count(), [&](std::size_t v) { return tree.vertices[v].children > 0; });
  tree = {};  // The next tree is built at the peak of the solve's memory.
  return solution_of(cheapest_tree_on(graph().rows, is_hub, budget), budget);
}

search::BoundResult InnerModel::improve_bound(const search::Solution& best,
                                              runtime::WorkBudget& budget) {
  if (!raises_bound_) return {.is_final = true};
  if (!ascent_) ascent_.emplace(graph().rows, best.cost, budget);
  const bool finished = ascent_->ascend(budget);
  const Weight bound = tolerance_.tighten(ascent_->bound(), best.cost);
  if (finished) ascent_.reset();
  return {.bound = bound, .is_final = finished};
}

}  // namespace orbweave::spanning
