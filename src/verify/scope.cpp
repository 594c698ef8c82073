#include "verify/scope.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "kernels/rows.hpp"
#include "verify/linked_sets.hpp"

namespace orbweave::verify {

Scope::Scope(const kernels::Team& team, const Graph& graph,
             std::optional<std::span<const Vertex>> required, Components components) {
  if (components == Components::kOne) return;
  const Vertex vertex_count = graph.vertex_count();
  LinkedSets sets(team, vertex_count);
  kernels::for_rows(team, graph.csr().offsets, [&](Vertex u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (v < u) sets.join(u, v);
    }
  });
  part_ = kernels::tabulate<Vertex>(
      team, vertex_count, [&](std::size_t v) { return sets.root(static_cast<Vertex>(v)); });

  std::vector<bool> counts(vertex_count, !required);  // By lowest vertex.
  for (const Vertex v : required.value_or(std::span<const Vertex>())) counts[part_[v]] = true;
  Vertex largest = kNoVertex;
  if (components == Components::kLargest && vertex_count > 0) {
    auto sizes = kernels::filled<Vertex>(team, vertex_count, 0);
    for (const Vertex part : part_) sizes[part] += counts[part] ? 1U : 0U;
    const auto most = std::ranges::max_element(sizes);
    if (*most > 0) largest = static_cast<Vertex>(most - sizes.begin());
  }
  kernels::for_indices(team, vertex_count, [&](std::size_t v) {
    const bool stays = components == Components::kEach ? counts[part_[v]] : part_[v] == largest;
    if (!stays) part_[v] = kNoVertex;
  });
}

}  // namespace orbweave::verify
