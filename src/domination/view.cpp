#include "domination/view.hpp"

#include <algorithm>

#include "kernels/disjoint_sets.hpp"

namespace orbweave::domination {

bool is_feasible_set(const DominationView& view, std::span<const Vertex> set) {
  std::vector<bool> is_member(view.vertex_count());
  std::vector<bool> is_dominated(view.vertex_count());
  kernels::DisjointSets pieces(view.vertex_count());
  for (const Vertex v : set) {
    is_member[v] = true;
    view.for_around(v, [&](Vertex u) {
      is_dominated[u] = true;
      if (is_member[u]) pieces.unite(u, v);
    });
  }
  for (Vertex v = 0; v < view.vertex_count(); ++v) {
    const Role role = view.roles[v];
    if ((role.target && !is_dominated[v]) || (role.forced && !is_member[v])) return false;
  }
  return std::ranges::all_of(set, [&](Vertex v) {
    return view.roles[v].candidate && pieces.find(v) == pieces.find(set.front());
  });
}

}  // namespace orbweave::domination
