#include "shallow/construct/scaffold.hpp"

#include "kernels/parallel.hpp"

namespace orbweave::shallow {

Scaffold::Scaffold(const Problem& problem, const Groundwork& groundwork,
                   std::span<const kernels::RootedNode> loose)
    : problem_(problem),
      sites_(kernels::tabulate<Site>(problem.context.team, problem.vertex_count(), [&](auto v) {
        return Site{problem.prices[v], groundwork.floors[v], kNoVertex};
      })) {
  knots_.reserve(2 * loose.size());
  links_.reserve(4 * loose.size());
  // In preorder, the knots of a path lie side by side in memory.
  for (const kernels::RootedNode& node : loose) {
    const Vertex knot = knot_at(node.vertex);
    if (node.edge != kNoVertex) tie(node.parent, knot, groundwork.loose_tree[node.edge].weight);
  }
  for (const Vertex end : groundwork.centre.ends()) lower_depths(knot_at(end), 0);
}

void Scaffold::add_shortcut(std::span<const Vertex> path, Hops deadline) {
  Hops hops = 0;
  for (; depth_of(sites_[path[hops]]) + hops > deadline; ++hops) {
    const Vertex below = knot_at(path[hops]);
    const Vertex above = knot_at(path[hops + 1]);
    bool is_tied = false;
    for_each_link(below, [&](LinkIndex at) { is_tied = is_tied || links_[at].head == above; });
    if (!is_tied) tie(below, above, problem_.weight(path[hops], path[hops + 1]));
  }
  // Each knot below the top was too deep, so the search passes through them all.
  if (hops > 0) lower_depths(sites_[path[hops - 1]].knot, depth_of(sites_[path[hops]]) + 1);
}

Vertex Scaffold::knot_at(Vertex v) {
  if (sites_[v].knot == kNoVertex) {
    sites_[v].knot = static_cast<Vertex>(knots_.size());
    knots_.push_back({v});
  }
  return sites_[v].knot;
}

void Scaffold::tie(Vertex first, Vertex second, Weight weight) {
  links_.push_back({second, std::exchange(knots_[first].first, links_.size()), weight});
  links_.push_back({first, std::exchange(knots_[second].first, links_.size()), weight});
}

void Scaffold::lower_depths(Vertex knot, Hops depth) {
  knots_[knot].depth = depth;
  queue_.assign(1, knot);
  for (std::size_t next = 0; next < queue_.size(); ++next) {
    const Hops further = knots_[queue_[next]].depth + 1;
    for_each_link(queue_[next], [&](LinkIndex at) {
      const Vertex head = links_[at].head;
      if (knots_[head].depth <= further) return;
      knots_[head].depth = further;
      queue_.push_back(head);
    });
  }
}

}  // namespace orbweave::shallow
