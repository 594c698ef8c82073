#include "prize/netted_graph.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"

namespace orbweave::prize {

NettedGraph::NettedGraph(const kernels::Team& team, const Csr& rows, std::span<const Weight> prizes,
                         std::span<const Vertex> required, double prize_factor)
    : rows_(rows),
      weights_(prizes.size()),
      prizes_(kernels::tabulate<Weight>(team, prizes.size(),
                                        [&](std::size_t v) { return prize_factor * prizes[v]; })) {
  for (const Vertex v : required) prizes_[v] = kRequired;
  fixed_cost_ = kernels::reduce(team, prizes.size(), Weight{0}, [&](std::size_t v) {
    const Weight smaller = std::min(rows.vertex_weights[v], prizes_[v]);
    weights_[v] = rows.vertex_weights[v] - smaller;
    prizes_[v] -= smaller;
    return smaller;
  });
  terminals_ =
      kernels::indices_where<Vertex>(team, prizes.size(), [&](Vertex v) { return prizes_[v] > 0; });
}

}  // namespace orbweave::prize
