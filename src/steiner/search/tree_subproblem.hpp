// The part of the caller's graph in which one tree is improved. The other trees of a forest are
// paid for already, so they cost nothing in the subproblem.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/owned_csr.hpp"
#include "steiner/problem.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

class SpannedTree;

/// What the subproblems of one forest share, so that each takes time for its own size alone.
/// Several can be made at once.
struct ForestMap {
  ForestMap(const Problem& problem, const Subgraph& forest);

  GraphView graph;
  const runtime::Context& context;
  kernels::PageVector<std::uint8_t> terminal_flags;
  kernels::PageVector<Vertex> tree_of;  ///< kNoVertex outside the forest.
  std::vector<Subgraph> trees;          ///< If there are several, their edges ascend.
};

class TreeSubproblem {
 public:
  /// The tree, and what a breadth-first search adds until it has `most_size` vertices and arcs. If
  /// that is most of a large graph, it is all of it, in place, and only vertices are free.
  TreeSubproblem(const ForestMap& map, Vertex tree, std::size_t most_size,
                 const kernels::Team& team);
  TreeSubproblem(const TreeSubproblem&) = delete;
  TreeSubproblem& operator=(const TreeSubproblem&) = delete;
  ~TreeSubproblem() = default;

  [[nodiscard]] SteinerView graph() const { return {rows_, terminals_, terminal_flags_}; }
  /// The tree as it is.
  [[nodiscard]] const Solution& start() const { return start_; }
  /// The tree of a solution, in the caller's graph.
  [[nodiscard]] Subgraph subgraph(const Solution& solution, WorkBudget& budget) const;

 private:
  [[nodiscard]] Vertex origin(Vertex v) const { return origins_.empty() ? v : origins_[v]; }
  void copy_rows(const ForestMap& map, Vertex tree, std::size_t most_size);

  GraphView whole_;
  std::vector<Vertex> origins_;  // Empty in place.
  Csr rows_;
  graph::OwnedCsr own_;  // In place, only its vertex weights are used.
  std::vector<Vertex> terminals_;
  kernels::PageVector<std::uint8_t> terminal_flags_;
  Solution start_;
};

/// A tree in the caller's graph, with its edges in ascending order. `origins` has the number there
/// of each vertex of the tree's own graph, and is empty if the two graphs are the same.
[[nodiscard]] Subgraph subgraph_of(const SpannedTree& tree, const GraphView& whole,
                                   std::span<const Vertex> origins, const kernels::Team& team);

}  // namespace orbweave::steiner
