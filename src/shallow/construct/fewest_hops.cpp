#include "shallow/construct/fewest_hops.hpp"

#include <vector>

#include "shallow/breadth_first.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {

Tree fewest_hops_tree(const Problem& problem, const Root& centre) {
  const GraphView* const graph = problem.graph();
  const kernels::Team& team = problem.context.team;
  kernels::PageVector<Hops> levels = graph != nullptr
                                         ? hops_from(*graph, centre, team)
                                         : kernels::PageVector<Hops>(problem.vertex_count(), 1);
  std::vector<bool> is_inside(levels.size());
  for (const Vertex end : centre.ends()) {
    levels[end] = 0;
    is_inside[end] = true;
  }

  Tree tree = paid_seed_of(problem, centre);
  for (Vertex v : problem.terminals) {
    while (!is_inside[v]) {
      is_inside[v] = true;
      Vertex parent = kNoVertex;
      Weight least = kInfinity;
      for (const Vertex u : graph != nullptr ? graph->neighbours(v) : centre.ends()) {
        if (levels[u] >= levels[v]) continue;
        const Weight cost = problem.weight(v, u) + (is_inside[u] ? 0 : problem.prices[u]);
        if (cost < least) std::tie(parent, least) = std::pair(u, cost);
      }
      tree.push_back({v, parent, levels[v], problem.weight(v, parent) + problem.prices[v]});
      v = parent;
    }
  }
  merge(tree, team);
  prune(problem, tree, team);
  return tree;
}

}  // namespace orbweave::shallow
