#include "spanning/search/inner_model.hpp"

#include <algorithm>

#include "kernels/spanning_forest.hpp"

namespace orbweave::spanning {

search::Solution InnerModel::solution_of(std::span<const Edge> edges,
                                         runtime::WorkBudget& budget) const {
  // One of the two ends of any edge is inner.
  const Edge& edge = edges[budget.random().below(edges.size())];
  const bool is_inner = std::ranges::count_if(edges, [&](const Edge& other) {
                          return other.u == edge.u || other.v == edge.u;
                        }) > 1;
  const Vertex root = is_inner ? edge.u : edge.v;
  return search::encode(graph(), search::hang_from(graph().vertex_count(), edges, {&root, 1}));
}

search::Solution InnerModel::finish(const search::LevelTree& tree,
                                    runtime::WorkBudget& budget) const {
  if (budget.stopped()) return search::encode(graph(), tree);
  const Csr& rows = graph().rows;
  const Vertex count = graph().vertex_count();
  std::vector<bool> is_hub(count);
  for (Vertex v = 0; v < count; ++v) is_hub[v] = tree.vertices[v].children > 0;
  // A leaf offers only its cheapest edge to a hub, so it stays a leaf.
  std::vector<Edge> edges;
  for (Vertex v = 0; v < count; ++v) {
    for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      const Vertex u = rows.heads[arc];
      if (!is_hub[u] || (is_hub[v] && u > v)) continue;
      edges.push_back({u, v, rows.edge_weights[arc]});
      if (!is_hub[v]) break;
    }
  }
  budget.spend(rows.heads.size() + 16 * edges.size());
  edges = kernels::minimum_spanning_forest(kernels::Team(), count, edges);
  return solution_of(edges, budget);
}

// The directed model: a hub reaches its neighbours' clients, and a client its own hub for the
// vertex's weight. The root may be a leaf, so its hub is free; the lightest vertex loses least.
// Hub v is numbered v, and its client n + v, so the rows of the clients are those of the graph.
void InnerModel::start_ascent(Weight best, runtime::WorkBudget& budget) {
  const Csr& rows = graph().rows;
  const Vertex count = graph().vertex_count();
  const auto root = static_cast<Vertex>(std::ranges::min_element(rows.vertex_weights) -
                                        rows.vertex_weights.begin());
  budget.expect_allocation(
      bound::DualAscent::bytes_for(2 * std::size_t{count}, rows.heads.size() + count));
  entering_.offsets.reserve(2 * std::size_t{count} + 1);
  entering_.heads.reserve(count);
  for (Vertex hub = 0; hub < count; ++hub) {
    entering_.add_arc(count + hub);
    entering_.end_row();
  }
  for (const ArcIndex end : rows.offsets.subspan(1)) entering_.offsets.push_back(count + end);
  const std::span<const Vertex> clients = entering_.heads;
  ascent_.emplace(bound::DualAscent::Arcs{entering_.offsets, clients, rows.heads}, count + root,
                  clients, best, [&](Vertex head, ArcIndex arc) {
                    if (head >= count) return rows.edge_weights[arc - count];
                    return head == root ? 0 : rows.vertex_weights[head];
                  });
}

search::BoundResult InnerModel::improve_bound(const search::Solution& best,
                                              runtime::WorkBudget& budget) {
  if (!has_all_edges_ || graph().vertex_count() >= kNoVertex / 2) return {.is_final = true};
  if (!ascent_) start_ascent(best.cost, budget);
  const bool finished = ascent_->ascend(budget.left(), budget);
  const Weight bound = tolerance_.tighten(ascent_->bound(), best.cost);
  if (finished) {
    ascent_.reset();
    entering_ = {};
  }
  return {.bound = bound, .is_final = finished};
}

}  // namespace orbweave::spanning
