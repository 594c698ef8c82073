#include "domination/prices.hpp"

#include <algorithm>
#include <functional>

#include "graph/weights.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::domination {

Prices::Prices(const GraphView& graph, const kernels::Team& team)
    : team_(team), weights_(graph.csr().vertex_weights) {
  if (!graph.has_vertex_weights()) {
    each_ = 1;
  } else if (std::ranges::adjacent_find(weights_, std::not_equal_to()) == weights_.end()) {
    each_ = weights_.front();
  }
  integral_ = uniform() || graph::add_up(team, weights_, 1).integers;
  if (!each_ || weights_.front() == 1) return;
  ones_ = kernels::Buffer<Weight>(weights_.size());
  kernels::for_indices(team, ones_.size(), [&](std::size_t v) { ones_[v] = 1; });
  weights_ = ones_.span();
}

Weight Prices::weight_of(std::span<const Vertex> vertices) const {
  if (each_) return static_cast<double>(vertices.size());
  return kernels::reduce(team_, vertices.size(), Weight{0},
                         [&](std::size_t index) { return weights_[vertices[index]]; });
}

}  // namespace orbweave::domination
