#include "group/bound/group_ascent.hpp"

#include <algorithm>

#include "bound/dual_ascent.hpp"
#include "group/pendant_graph.hpp"

namespace orbweave::group {

// The smallest group's pendant is the root of the ascent. What the arc from there to a member has
// been charged is the price of the sets around that member.
Weight ascent_bound(const Instance& instance, Weight cost, WorkBudget& budget) {
  const Vertex count = instance.graph().vertex_count();
  const PendantGraph pendants(instance, cost, budget);
  const steiner::SteinerView graph = pendants.view();
  const Vertex root = graph.terminals.front();
  const Weight toll = prohibitive_toll(cost);
  const Weight ceiling = 2 * toll;
  const auto cost_of = [&](Vertex head, ArcIndex arc) -> Weight {
    if (head >= count) return 0;
    const Vertex tail = graph.rows.heads[arc];
    if (tail >= count) return tail == root ? toll : ceiling;
    return graph.rows.edge_weights[arc] + instance.graph().vertex_weight(head);
  };
  budget.expect_allocation(
      bound::DualAscent::bytes_for(graph.vertex_count(), graph.rows.heads.size()));
  bound::DualAscent ascent(budget.team(), {graph.rows.offsets, graph.rows.heads}, root,
                           graph.terminals, ceiling, cost_of);
  ascent.ascend(budget.left(), budget);

  const bound::FixedPoint& scale = ascent.scale();
  bound::Units least = scale.to_units(cost);
  for (const Vertex v : instance.groups().front()) {
    const bound::Units around =
        v == root ? 0
                  : scale.to_units(toll) -
                        ascent.reduced_costs()[kernels::arc_between(graph.rows, v, root)];
    least = std::min(least, ascent.bound_in_units() - around +
                                scale.to_units(instance.graph().vertex_weight(v)));
  }
  return scale.to_weight(least);
}

}  // namespace orbweave::group
