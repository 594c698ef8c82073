#include "steiner/search/bridges.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"
#include "kernels/vertex_numbers.hpp"
#include "runtime/slices.hpp"

namespace orbweave::steiner {
namespace {

// The inner nodes of a key path go or stay together. So they count as one site, which is named by
// the first of them.
Node site_of(const KeyPaths& paths, Node node) {
  return paths.is_key(node) ? node : paths.top(node);
}

// Of the bridges from one site to each later one, only the cheapest is kept.
void add_bridges_from(const Pass& pass, Node site, std::span<const Node> sites,
                      kernels::VertexNumbers& others, WorkBudget& budget,
                      std::vector<Bridge>& bridges) {
  const VoronoiDiagram& voronoi = pass.voronoi;
  const Node end = std::max(site + 1, pass.paths.foot(site));
  const std::size_t first = bridges.size();
  others.clear();
  for (const Vertex v : voronoi.members(site, end)) {
    budget.spend(pass.graph.degree(v));
    pass.graph.for_each_arc(v, [&](Vertex u, Weight weight) {
      const Node base = voronoi[u].base;
      if (base < end || base == kNoNode) return;
      const Bridge bridge{cost_over(voronoi, {v, u, weight}), {v, u, weight}};
      if (bridge.cost >= pass.most.path_or_fork) return;
      if (others.insert(sites[base])) return bridges.push_back(bridge);
      Bridge& known = bridges[first + others.number_of(sites[base])];
      if (bridge.cost < known.cost) known = bridge;
    });
  }
}

std::vector<Bridge> sorted_bridges(const Pass& pass) {
  const kernels::Team& team = pass.budget.team();
  const kernels::PageVector<Node> sites = kernels::tabulate<Node>(
      team, pass.tree.size(),
      [&](std::size_t node) { return site_of(pass.paths, static_cast<Node>(node)); });
  kernels::PerLane<kernels::VertexNumbers> others(team);
  std::vector<Bridge> bridges =
      runtime::Slices(pass.budget, sites.size(), pass.graph.size())
          .collect<Bridge>(pass.budget, [&](const runtime::Slice& slice, WorkBudget& own,
                                            auto& out) {
            for (Node node = slice.begin; node < slice.end; ++node) {
              if (sites[node] != node) continue;
              add_bridges_from(pass, node, sites, others.get(slice.lane, sites.size()), own, out);
            }
          });
  kernels::sort(team, std::span(bridges),
                [](const Bridge& a, const Bridge& b) { return a.cost < b.cost; });
  pass.budget.spend(3 * kHeapSteps * bridges.size());
  return bridges;
}

// For each key vertex, the cheapest bridge from its subtree to what lies above the whole key path
// of `last_gone(key)`.
template <typename LastGone>
std::vector<Bridges::Index> cheapest_exits(const Pass& pass, std::span<const Bridge> bridges,
                                           const LastGone& last_gone) {
  const KeyPaths& paths = pass.paths;
  std::vector<Bridges::Index> exits(pass.tree.size(), Bridges::kNone);
  std::vector<Node> open(exits.size());  // Leads to the nearest key vertex without an exit.
  for (Node node = 0; node < open.size(); ++node) {
    open[node] = paths.is_key(node) ? node : paths.head(node);
  }
  const auto climb = [&](Node node, Node far_end, Bridges::Index bridge) {
    while (true) {
      while (open[node] != node) node = open[node] = open[open[node]];
      if (pass.tree.is_below(far_end, paths.top(last_gone(node)))) return;
      exits[node] = bridge;
      open[node] = paths.head(node);
    }
  };
  for (Bridges::Index bridge = 0; bridge < bridges.size(); ++bridge) {
    const Node one = pass.voronoi[bridges[bridge].edge.u].base;
    const Node other = pass.voronoi[bridges[bridge].edge.v].base;
    climb(one, other, bridge);
    climb(other, one, bridge);
  }
  return exits;
}

}  // namespace

Bridges::Bridges(const Pass& pass) : bridges_(sorted_bridges(pass)) {
  constexpr std::size_t kBridgesPerTask = 2048;
  const kernels::Team& team = pass.budget.team();
  // The two serial scans go first, and the rest of the team finds the common ancestors meanwhile.
  kernels::PageVector<Node> ancestors(bridges_.size());
  const std::size_t blocks = (ancestors.size() + kBridgesPerTask - 1) / kBridgesPerTask;
  team.for_each_in_order(2 + blocks, [&](std::size_t task, std::size_t /*lane*/) {
    if (task == 0) {
      past_path_ = cheapest_exits(pass, bridges_, [](Node key) { return key; });
    } else if (task == 1) {
      past_fork_ = cheapest_exits(pass, bridges_, [&](Node key) { return pass.paths.head(key); });
    } else {
      const std::size_t begin = (task - 2) * kBridgesPerTask;
      for (std::size_t bridge = begin; bridge < std::min(ancestors.size(), begin + kBridgesPerTask);
           ++bridge) {
        const Edge& edge = bridges_[bridge].edge;
        ancestors[bridge] =
            pass.paths.common_ancestor(pass.voronoi[edge.u].base, pass.voronoi[edge.v].base);
      }
    }
  });
  across_.assign(team, ancestors.size(), pass.tree.size(),
                 [&](Index bridge) { return ancestors[bridge]; });
}

}  // namespace orbweave::steiner
