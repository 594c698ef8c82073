#include "group/reduce/reductions.hpp"

#include <algorithm>
#include <string>

#include "graph/components.hpp"
#include "orbweave/error.hpp"
#include "steiner/construct/diagram.hpp"

namespace orbweave::group {

void drop_stray_members(const Graph& graph, std::vector<Group>& groups, const kernels::Team& team) {
  const graph::ComponentMap components(team, graph);
  if (components.count() == 1) return;
  // For each component, how many groups it touches before the first that it misses.
  std::vector<std::size_t> touched(components.count());
  for (std::size_t index = 0; index < groups.size(); ++index) {
    for (const Vertex v : groups[index]) {
      if (touched[components[v]] == index) ++touched[components[v]];
    }
  }
  if (const std::size_t most = std::ranges::max(touched); most < groups.size()) {
    throw InfeasibleError("no component touches every group: none touches the first " +
                              std::to_string(most + 1) + ", the last of which holds {}",
                          {groups[most].front()});
  }
  for (Group& group : groups)
    std::erase_if(group, [&](Vertex v) { return touched[components[v]] < groups.size(); });
}

std::vector<Vertex> vertices_within_reach(const Instance& instance, const Solution& best,
                                          runtime::Context& context) {
  constexpr std::size_t kMostTests = 8;
  const GraphView& graph = instance.graph();
  const Weight reach = best.cost + instance.tolerance().margin(best.cost);
  std::vector<Vertex> kept;
  std::size_t count = graph.vertex_count();
  for (std::size_t index = 0; index < std::min(kMostTests, instance.groups().size()); ++index) {
    const Group& group = instance.groups()[index];
    const kernels::Voronoi diagram =
        steiner::grown_diagram({graph, group, context}, graph.csr(), group, reach);
    kept = kernels::collect<Vertex>(context.team, count, [&](std::size_t place, auto& out) {
      const Vertex v = index == 0 ? static_cast<Vertex>(place) : kept[place];
      if (diagram[v].distance() <= reach) out.push_back(v);
    });
    // Where all of the graph is near one small group, the next will hardly do better.
    if (kept.size() == graph.vertex_count()) return kept;
    count = kept.size();
  }
  return united(kept, best.items);
}

}  // namespace orbweave::group
