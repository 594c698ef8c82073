// A domination problem as the search sees it. It may be what reductions have left of a larger one,
// or a region of that.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "graph/owned_csr.hpp"
#include "kernels/parallel.hpp"
#include "orbweave/graph.hpp"
#include "runtime/work_budget.hpp"
#include "search/solution.hpp"

namespace orbweave::domination {

using runtime::Counter;
using runtime::Steps;
using runtime::WorkBudget;
using search::Solution;

struct Role {
  bool target : 1 = false;     ///< The set must dominate it.
  bool candidate : 1 = false;  ///< It may be in the set.
  bool forced : 1 = false;     ///< It is in every set, as a candidate that costs nothing.
};

/// A view. The weights of `rows` are those of the vertices alone.
struct DominationView {
  Csr rows;
  std::span<const Role> roles;

  [[nodiscard]] Vertex vertex_count() const noexcept { return static_cast<Vertex>(roles.size()); }
  /// In vertices and arcs.
  [[nodiscard]] std::size_t size() const noexcept { return roles.size() + rows.heads.size(); }
  [[nodiscard]] Weight weight(Vertex v) const noexcept { return rows.vertex_weights[v]; }
  [[nodiscard]] std::span<const Vertex> neighbours(Vertex v) const noexcept {
    return rows.heads.subspan(rows.offsets[v], rows.offsets[v + 1] - rows.offsets[v]);
  }

  /// Calls `visit` for a vertex and for its neighbours.
  template <typename Visit>
  void for_around(Vertex v, const Visit& visit) const {
    visit(v);
    for (const Vertex u : neighbours(v)) visit(u);
  }

  /// For how many of those `holds` is true.
  template <typename Holds>
  [[nodiscard]] Vertex count_around(Vertex v, const Holds& holds) const {
    Vertex count = 0;
    for_around(v, [&](Vertex u) { count += holds(u) ? 1 : 0; });
    return count;
  }

  [[nodiscard]] bool is_equal_or_adjacent(Vertex a, Vertex b) const {
    if (neighbours(a).size() > neighbours(b).size()) std::swap(a, b);
    return a == b || std::ranges::binary_search(neighbours(a), b);
  }

  /// The set of the vertices for which `holds` is true.
  template <typename Holds>
  [[nodiscard]] Solution solution_where(const kernels::Team& team, const Holds& holds) const {
    return solution_of(kernels::indices_where<Vertex>(team, vertex_count(), holds));
  }

  [[nodiscard]] Solution solution_of(std::vector<Vertex> set) const {
    Weight cost = 0;
    for (const Vertex v : set) cost += weight(v);
    return {std::move(set), cost};
  }
};

/// The arrays behind a DominationView.
struct OwnedInstance {
  graph::OwnedCsr rows;
  kernels::PageVector<Role> roles;

  [[nodiscard]] DominationView view() const { return {rows.view(), roles}; }
};

/// For assertions: whether a set of candidates is connected, holds what is forced, and dominates
/// the targets.
[[nodiscard]] bool is_feasible_set(const DominationView& view, std::span<const Vertex> set);

}  // namespace orbweave::domination
