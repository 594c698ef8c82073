// A domination problem as the search sees it. It may be what reductions have left of a larger one,
// or a region of that.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "graph/owned_csr.hpp"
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

  [[nodiscard]] Solution solution_of(std::vector<Vertex> set) const {
    Weight cost = 0;
    for (const Vertex v : set) cost += weight(v);
    return {std::move(set), cost};
  }
};

/// The arrays behind a DominationView.
struct OwnedInstance {
  graph::OwnedCsr rows;
  std::vector<Role> roles;

  [[nodiscard]] DominationView view() const { return {rows.view(), roles}; }
};

/// For assertions: whether a set of candidates is connected, holds what is forced, and dominates
/// the targets.
[[nodiscard]] bool is_feasible_set(const DominationView& view, std::span<const Vertex> set);

}  // namespace orbweave::domination
