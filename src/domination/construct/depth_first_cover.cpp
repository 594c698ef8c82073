#include "domination/construct/depth_first_cover.hpp"

#include "kernels/depth_first.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {

Construction depth_first_cover(const Problem& problem) {
  const Csr& graph = problem.graph.csr();
  const auto [order, parents] = kernels::depth_first_tree(
      graph, kernels::vertex_of_largest_degree(problem.context.team, graph));
  Construction cover{.guarantee = 2};
  // A first child comes right after its parent.
  for (Vertex position = 1; position < order.size(); ++position) {
    if (parents[position] == position - 1) cover.answer.push_back(order[position - 1]);
  }
  cover.bound = static_cast<double>(cover.answer.size()) / 2;
  return cover;
}

}  // namespace orbweave::domination
