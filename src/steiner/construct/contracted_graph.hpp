// A graph in which a growing forest counts as contracted: its vertices and edges weigh nothing. So
// a path may cross a tree, and a centre or a fork (the vertex at which a branch splits) may lie in
// one. That is what Guha and Khuller get by hanging each terminal on a pendant. Their subdivided
// edges need no stand-in, since a centre inside an edge is never better than one at an end.
//
// A group that no tree has reached counts as a tree that can only be a tip. Once a tree holds one
// of its vertices, it is gone.
//
// A table takes one run of Dijkstra's algorithm for each set of tips, started at every vertex from
// the cheapest way to fork there. It keeps no paths: those of the few chosen branches are found
// again.
// Source: Erickson, Monma and Veinott, "Send-and-split method for minimum-concave-cost network
// flows", 1987.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/disjoint_sets.hpp"
#include "steiner/construct/centre_search.hpp"
#include "steiner/problem.hpp"
#include "steiner/terminal_sets.hpp"

namespace orbweave::steiner {

class ContractedGraph {
 public:
  /// What becomes of two trees that an edge joins, if no spider has taken it.
  enum class Neighbours : std::uint8_t { kStayApart, kMerge };

  /// Each terminal starts as a tree, and lies in no group. The problem must outlive this and its
  /// copies.
  explicit ContractedGraph(const Problem& problem, std::vector<Group> groups = {},
                           Neighbours neighbours = Neighbours::kStayApart);

  /// About how many steps `measure` takes, and how many bytes its table has.
  [[nodiscard]] static double steps_to_measure(const GraphView& graph, std::size_t tree_count,
                                               std::uint32_t most_tips);
  [[nodiscard]] static double bytes_to_measure(const GraphView& graph, std::size_t tree_count,
                                               std::uint32_t most_tips);

  [[nodiscard]] const Problem& problem() const noexcept { return *problem_; }
  /// With the groups that are left, which a table numbers first.
  [[nodiscard]] std::uint32_t tree_count() const noexcept {
    return static_cast<std::uint32_t>(unjoined().size());
  }
  [[nodiscard]] std::span<const Group> groups() const noexcept { return groups_; }
  /// One vertex of each tree, in ascending order, which is how a table numbers the trees.
  [[nodiscard]] std::span<const Vertex> roots() const noexcept { return roots_; }
  /// The graph under the weights that are still to pay. It lasts until the next contraction.
  [[nodiscard]] GraphView unpaid_graph() const;
  /// What the forest costs besides the terminals.
  [[nodiscard]] Weight paid() const noexcept { return paid_; }
  [[nodiscard]] Subgraph forest() const;

  /// Costs up to `reach` are exact. The others may be too high, or infinite.
  [[nodiscard]] BranchTable measure(std::uint32_t most_tips,
                                    Weight reach = kernels::kInfinity) const;

  /// Adds a spider from a table that was measured since the last contraction.
  void contract(const BranchSpider& spider, const BranchTable& table);
  /// Adds vertices, and edges with their ends. Each vertex is paid once, and an edge that would
  /// close a cycle is dropped. Each new tree needs a vertex among `bought.vertices`.
  void contract(const Subgraph& bought);

 private:
  [[nodiscard]] TerminalSets unjoined() const noexcept { return {groups_, roots_}; }
  void fill_row(const BranchTable& table, const Tips& tips, Weight reach, std::span<Weight> costs,
                std::span<Vertex> parents) const;
  void add_vertex(Vertex v);
  void add_edge(Vertex u, Vertex v);
  void merge_neighbours();
  [[nodiscard]] ArcIndex arc(Vertex from, Vertex to) const;

  const Problem* problem_;
  Neighbours neighbours_;
  std::vector<Weight> vertex_weights_;
  std::vector<Weight> arc_weights_;
  std::vector<bool> in_forest_;
  kernels::DisjointSets trees_;
  std::vector<Group> groups_;
  std::vector<Vertex> roots_;
  std::vector<Edge> edges_;
  Weight paid_ = 0;
};

}  // namespace orbweave::steiner
