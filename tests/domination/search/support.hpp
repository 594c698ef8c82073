// Grounds by their definition.
#pragma once

#include <algorithm>
#include <vector>

#include "domination/view.hpp"
#include "kernels/disjoint_sets.hpp"
#include "kernels/graph_view.hpp"

namespace orbweave::domination {

inline bool is_connected(const DominationView& view, const std::vector<Vertex>& set) {
  kernels::DisjointSets sets(view.vertex_count());
  for (const Vertex v : set) {
    for (const Vertex u : view.neighbours(v)) {
      if (std::ranges::binary_search(set, u)) sets.unite(u, v);
    }
  }
  return view.vertex_count() - sets.set_count() + 1 == set.size();
}

/// The set is in ascending order.
inline bool solves(const DominationView& view, const std::vector<Vertex>& set) {
  for (Vertex v = 0; v < view.vertex_count(); ++v) {
    const Role role = view.roles[v];
    if (std::ranges::binary_search(set, v) ? !role.candidate : role.forced) return false;
    bool is_served = !role.target;
    view.for_around(v,
                    [&](Vertex u) { is_served = is_served || std::ranges::binary_search(set, u); });
    if (!is_served) return false;
  }
  return is_connected(view, set);
}

inline std::vector<Vertex> all_of(const GraphView& graph) {
  std::vector<Vertex> all(graph.vertex_count());
  for (Vertex v = 0; v < all.size(); ++v) all[v] = v;
  return all;
}

}  // namespace orbweave::domination
