#include "steiner/bound/root_near_hub.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {

Vertex root_near_hub(const SteinerView& graph, std::span<const Vertex> tree, WorkBudget& budget) {
  using Rated = std::pair<std::size_t, Vertex>;
  const auto [degree, hub] = kernels::reduce(
      budget.team(), tree.size(), Rated{},
      [&](std::size_t index) { return Rated{graph.degree(tree[index]), tree[index]}; },
      std::ranges::max);
  Vertex root = graph.any_terminal(budget);
  if (degree <= budget.tuning().construct.most_degree_of_mesh) return root;
  if (graph.is_terminal(hub)) return hub;
  Weight least = kernels::kInfinity;
  graph.for_each_arc(hub, [&](Vertex u, Weight edge) {
    if (graph.is_terminal(u) && edge < least) std::tie(root, least) = std::pair(u, edge);
  });
  return root;
}

}  // namespace orbweave::steiner
