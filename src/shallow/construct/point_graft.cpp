#include "shallow/construct/point_graft.hpp"

#include <algorithm>
#include <limits>

#include "kernels/groups.hpp"
#include "kernels/least_keys.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {

Tree graft_points(const Problem& problem, std::span<const Vertex> guide, Recipe recipe,
                  const kernels::Team& team) {
  constexpr Hops kOutside = std::numeric_limits<Hops>::max();
  constexpr std::size_t kMembersPerNewcomer = 64;
  const kernels::Plane& plane = *problem.plane();
  auto nodes = kernels::filled(team, plane.size(), Node{kNoVertex, kNoVertex, kOutside, 0});
  for (const Node& end : paid_seed_of(problem, recipe.root)) nodes[end.vertex] = end;
  const kernels::LeastKeys levels(team, &plane, [&](Vertex v) { return nodes[v].level; });
  kernels::Groups guided;  // The children in the loose tree.
  if (recipe.discount < 1)
    guided.assign(team, guide.size(), guide.size(), [&](Vertex v) { return guide[v]; });

  const auto parent_for = [&](Vertex v, Hops deadline) {
    const auto is_high = [&](Vertex u) { return nodes[u].level < deadline; };
    kernels::Neighbour best;
    const auto try_guide = [&](Vertex u) {
      if (u == kNoVertex || !is_high(u)) return;
      const Weight cost = recipe.discount * plane.distance(v, u);
      if (cost < best.distance) best = {u, cost};
    };
    if (recipe.discount < 1) {
      try_guide(guide[v]);
      std::ranges::for_each(guided[v], try_guide);
    }
    const auto enters = [&](kernels::KdTree::Node node, Weight /*distance*/) {
      return levels[node] < deadline;
    };
    return plane.nearest(v, best, is_high, enters).vertex;
  };

  const std::vector<Vertex> order = recipe.draw_order(problem);
  Tree batch;
  for (std::size_t done = 0, polled = 0; done < order.size(); done += batch.size()) {
    batch.resize(std::min(order.size() - done, 1 + done / kMembersPerNewcomer));
    kernels::for_indices<64>(team, batch.size(), [&](std::size_t index) {
      const Vertex v = order[done + index];
      if (recipe.root.holds(v)) return void(batch[index] = nodes[v]);
      const Vertex parent = parent_for(v, recipe.deadline(problem, done + index + 1, 1));
      batch[index] = {v, parent, nodes[parent].level + 1, plane.distance(v, parent)};
    });
    kernels::for_indices<kernels::kShortBlockSize>(team, batch.size(), [&](std::size_t index) {
      const Node& node = nodes[batch[index].vertex] = batch[index];
      levels.lower(node.vertex, node.level);
    });
    if (done - polled < kernels::kShortBlockSize) continue;
    problem.checkpoint();
    polled = done;
  }
  return kernels::collect<Node>(team, nodes.size(), [&](std::size_t v, Tree& out) {
    if (nodes[v].level != kOutside) out.push_back(nodes[v]);
  });
}

}  // namespace orbweave::shallow
