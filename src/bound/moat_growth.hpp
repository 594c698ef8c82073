// Moat growing, the primal-dual method for trees and forests.
//
// Sets of vertices are given prices, such that no edge or vertex is charged more than it weighs by
// the sets that it borders. Each terminal starts a cluster. The prices of all active clusters rise
// at the same rate. A cluster takes in each edge and vertex that it has paid for, and two that meet
// become one. A cluster turns inactive once the prices within it have used up its prizes.
//
// What is left to pay of an edge between two clusters is split between them, so each waits only for
// events of its own. Once a second cluster reaches a vertex, the rest of its weight moves to that
// cluster's edge. It takes O(m log m) events, on the calling thread, and reads no row that a moat
// has not reached. All sums are exact, in fixed point.
// Sources: Goemans and Williamson, "A general approximation technique for constrained forest
// problems", 1995; the edge splitting of Hegde, Indyk and Schmidt, "A nearly-linear time framework
// for graph-structured sparsity", 2015.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "orbweave/graph.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::bound {

struct MoatProblem {
  Csr rows;                           ///< A weight may be infinite.
  std::span<const Vertex> terminals;  ///< They weigh nothing.
  std::span<const Weight> prizes;     ///< For each vertex. Without them, all are infinite.
  /// Is told that cluster `from` has joined `into`, and says whether their union is to grow. A
  /// cluster goes by the position of one of its terminals. Unset, every union grows.
  std::function<bool(std::size_t into, std::size_t from)> merge;
  /// So many active clusters may be without a way out, since each may hold a whole tree of an
  /// answer. Their prices are left out of the bound, and the growth ends when no others are active.
  std::size_t spared = 0;
  Weight ceiling = 0;  ///< Positive. The growth ends when the bound reaches it.
};

struct Moats {
  Weight bound = 0;          ///< The sum of the prices.
  std::vector<Edge> edges;   ///< Those by which the clusters have grown, without weights.
  bool is_complete = false;  ///< It was not cut short, and has not reached the ceiling.
};

/// The growth ends after about `most_steps`, or if the run is stopped. The bound holds even then.
[[nodiscard]] Moats grow_moats(const MoatProblem& problem, runtime::Steps most_steps,
                               runtime::WorkBudget& budget);

}  // namespace orbweave::bound
