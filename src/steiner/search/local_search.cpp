#include "steiner/search/local_search.hpp"

#include "runtime/assert.hpp"

namespace orbweave::steiner {

Solution LocalSearch::descend(const SteinerView& graph, std::span<const Vertex> vertices,
                              WorkBudget& budget, int most_passes) {
  if (!tree_.span(graph, vertices, budget)) return {};
  std::vector<Vertex> former;
  for (int count = 0; count < most_passes && !budget.exhausted(); ++count) {
    paths_.assign(graph);
    const Savings most = most_savings(graph, tree_, paths_);
    if (!voronoi_.assign(graph, tree_, most.radius(), budget)) break;
    const Pass pass{graph, tree_, paths_, voronoi_, moves_, budget, most};
    find_removals(pass);
    find_insertions(pass);
    if (moves_.empty()) break;

    const Weight cost = tree_.cost();
    former.clear();
    for (Node node = 0; node < tree_.size(); ++node) former.push_back(tree_[node].vertex);
    const bool is_joined = tree_.span(graph, moves_.make(tree_, paths_, budget), budget);
    ORBWEAVE_ASSERT(is_joined, "the moves of a pass together keep the terminals joined");
    if (tree_.cost() >= cost) {  // The gains were rounding errors.
      tree_.span(graph, former, budget);
      break;
    }
  }
  return tree_.solution(budget.team());
}

}  // namespace orbweave::steiner
