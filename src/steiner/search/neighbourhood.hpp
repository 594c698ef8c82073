// The three kinds of move of the local search: key-path exchange, key-vertex removal and vertex
// insertion. A fork is a key vertex that is no terminal. A pass finds the best move at every key
// path, every fork and every vertex outside the tree, in O(m log n) for all of them together.
// All are found against the same tree, so a team can share them out.
// Source: Uchoa and Werneck, "Fast local search for the Steiner problem in graphs", 2012.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "runtime/slices.hpp"
#include "steiner/search/moves.hpp"
#include "steiner/search/voronoi_diagram.hpp"

namespace orbweave::steiner {

/// The most that a move of each kind can save by what it takes out.
struct Savings {
  Weight path = 0;
  Weight path_or_fork = 0;  ///< A fork goes with its key paths.

  /// Voronoi cells of this radius hold every leg that is cheaper than a path, and from its two ends
  /// every path that is cheaper than a fork.
  [[nodiscard]] Weight radius() const { return std::max(path, path_or_fork / 2); }
};

[[nodiscard]] Savings most_savings(const SteinerView& graph, const SpannedTree& tree,
                                   const KeyPaths& paths);

/// What a pass knows of its tree.
struct Pass {
  const SteinerView& graph;
  const SpannedTree& tree;
  const KeyPaths& paths;
  const VoronoiDiagram& voronoi;
  Moves& moves;
  WorkBudget& budget;
  Savings most;

  /// Calls `search(slice, own)` for each slice, with a pass that has its own moves and work budget.
  /// The moves end up here in the order of the slices.
  template <typename Search>
  void share_out(const runtime::Slices& slices, const Search& search) const {
    std::vector<std::optional<Moves>> found(slices.count() > 1 ? slices.count() : 0);
    slices.for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
      if (found.empty()) return search(slice, *this);
      Moves own_moves;
      search(slice, Pass{graph, tree, paths, voronoi, own_moves, own, most});
      if (!own_moves.empty()) found[slice.task] = std::move(own_moves);
    });
    for (const std::optional<Moves>& part : found) {
      if (part) moves.append(*part);
    }
  }
};

/// Key-path exchange and key-vertex removal: takes out a key path, or a fork with its paths, and
/// joins the pieces by a minimum spanning tree of shortest paths.
void find_removals(const Pass& pass);

/// Vertex insertion: joins a vertex to the tree through three or more of its neighbours, each by
/// its shortest path, and takes the costliest stretch out of each cycle.
void find_insertions(const Pass& pass);

}  // namespace orbweave::steiner
