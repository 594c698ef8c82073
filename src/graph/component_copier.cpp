#include "graph/component_copier.hpp"

#include <algorithm>
#include <numeric>

#include "graph/weights.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::graph {
namespace {

// The first `size` items of an array, which is replaced if it is too short.
template <typename T>
std::span<T> room_in(kernels::PageVector<T>& array, std::size_t size) {
  if (array.size() < size) array = interleaved_array<T>(size);
  return std::span(array).first(size);
}

}  // namespace

ComponentLists::ComponentLists(const ComponentMap& map) : starts_(map.count() + 1) {
  std::vector<Vertex> sizes = map.sizes();
  std::partial_sum(sizes.begin(), sizes.end(), starts_.begin() + 1);
  members_ = kernels::Buffer<Vertex>(starts_.back());
  positions_ = kernels::Buffer<Vertex>(starts_.back());
  for (Vertex v = starts_.back(); v-- > 0;) {
    positions_[v] = --sizes[map[v]];
    members_[starts_[map[v]] + positions_[v]] = v;
  }
}

GraphView ComponentCopier::copy(const kernels::Team& team, Vertex component) {
  const std::span<const Vertex> members = lists_[component];
  const std::span<ArcIndex> offsets = room_in(rows_.offsets, members.size() + 1);
  offsets[0] = 0;
  for (std::size_t row = 0; row < members.size(); ++row) {
    offsets[row + 1] = offsets[row] + whole_.neighbours(members[row]).size();
  }

  const std::span<Vertex> heads = room_in(rows_.heads, offsets.back());
  const std::span<Weight> edge_weights = room_in(rows_.edge_weights, offsets.back());
  const std::span<Weight> vertex_weights = room_in(rows_.vertex_weights, members.size());
  kernels::for_indices(team, members.size(), [&](std::size_t row) {
    const Vertex v = members[row];
    // Positions ascend with the vertices, so the row stays sorted.
    std::ranges::transform(whole_.neighbours(v), heads.data() + offsets[row],
                           [&](Vertex neighbour) { return lists_.position(neighbour); });
    std::ranges::copy(whole_.edge_weights(v), edge_weights.data() + offsets[row]);
    vertex_weights[row] = whole_.vertex_weight(v);
  });

  const bool integral = whole_.has_integer_weights() || (add_up(team, edge_weights, 2).integers &&
                                                         add_up(team, vertex_weights, 1).integers);
  return GraphView({offsets, heads, edge_weights, vertex_weights}, integral,
                   whole_.has_vertex_weights());
}

}  // namespace orbweave::graph
