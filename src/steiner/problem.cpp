#include "steiner/problem.hpp"

#include <numeric>

namespace orbweave::steiner {

Weight connection_cost(const Problem& problem, const Subgraph& tree) {
  const std::size_t edges = tree.edges.size();
  const std::size_t size = edges + tree.vertices.size();
  std::vector<Weight> sums(kernels::block_count(size));
  kernels::for_blocks(problem.context.team, size, [&](std::size_t begin, std::size_t end) {
    Weight sum = 0;
    std::size_t index = begin;
    for (; index < std::min(end, edges); ++index) sum += tree.edges[index].weight;
    if (index < end) {
      // Both lists ascend, so one search for each block is enough.
      auto terminal = std::ranges::lower_bound(problem.terminals, tree.vertices[index - edges]);
      for (; index < end; ++index) {
        const Vertex v = tree.vertices[index - edges];
        while (terminal != problem.terminals.end() && *terminal < v) ++terminal;
        if (terminal == problem.terminals.end() || *terminal != v)
          sum += problem.graph.vertex_weight(v);
      }
    }
    sums[begin / kernels::kBlockSize] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), Weight{0});
}

}  // namespace orbweave::steiner
