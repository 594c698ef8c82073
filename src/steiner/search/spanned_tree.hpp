// The pruned minimum spanning tree of a set of vertices. It is rooted at a terminal and numbered in
// preorder, so that a subtree is a range of nodes. Prim's algorithm builds it in O(d log d), where
// d is the sum of the set's degrees. With a team, a large one is built by Boruvka's algorithm and
// an Euler tour.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/min_heap.hpp"
#include "kernels/parallel.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

/// A position in the preorder. The root is 0, and its own parent.
using Node = std::uint32_t;
inline constexpr Node kNoNode = kNoVertex;

class SpannedTree {
 public:
  struct Entry {
    Vertex vertex;
    Node parent;
    Node end;     ///< Of its subtree.
    Weight edge;  ///< To its parent.
  };

  explicit SpannedTree(Vertex vertex_count, const kernels::Team& team = kernels::kOneThread)
      : node_of_(kernels::filled(team, vertex_count, kNoNode)) {}

  /// `vertices` may have repeats. If they do not join all terminals, it is left empty, and says so.
  bool span(const SteinerView& graph, std::span<const Vertex> vertices, WorkBudget& budget);

  [[nodiscard]] Node size() const noexcept { return static_cast<Node>(entries_.size()); }
  [[nodiscard]] const Entry& operator[](Node node) const noexcept { return entries_[node]; }
  /// kNoNode for a vertex outside the tree.
  [[nodiscard]] Node node_of(Vertex v) const noexcept { return node_of_[v]; }
  [[nodiscard]] bool is_below(Node node, Node top) const noexcept {
    return node - top < entries_[top].end - top;
  }
  [[nodiscard]] Weight cost() const noexcept { return cost_; }
  [[nodiscard]] Solution solution(const kernels::Team& team = kernels::kOneThread) const;

 private:
  // A vertex of the set, before the preorder is known.
  struct Member {
    Vertex vertex;
    std::uint32_t parent = kNoNode;
    Weight edge;
    Node size = 0;
    Node next_child = 0;
  };

  [[nodiscard]] bool span_serially(const SteinerView& graph, std::span<const Vertex> vertices,
                                   WorkBudget& budget);
  [[nodiscard]] bool span_on_team(const SteinerView& graph, std::span<const Vertex> vertices,
                                  WorkBudget& budget);
  [[nodiscard]] std::vector<Edge> spanning_edges(const SteinerView& graph,
                                                 std::span<const Vertex> vertices, Vertex root,
                                                 WorkBudget& budget);
  void run_prim(const SteinerView& graph, std::uint32_t root, WorkBudget& budget);
  void number_in_preorder(const SteinerView& graph);

  kernels::PageVector<Node> node_of_;
  kernels::PageVector<Entry> entries_;
  Weight cost_ = 0;
  std::vector<Member> members_;
  std::vector<std::uint32_t> order_;  // Of the members as they joined.
  kernels::MinHeap<Weight> heap_;
};

/// The edges among some vertices, between their positions in that list. `positions` has those by
/// vertex, and kNoVertex for the others. A repeat at another position is left out.
[[nodiscard]] std::vector<Edge> induced_edges(const Csr& rows, std::span<const Vertex> vertices,
                                              std::span<const Vertex> positions,
                                              WorkBudget& budget);

/// The pruned tree of a set, or no solution if the set does not join the terminals.
[[nodiscard]] Solution evaluate(const SteinerView& graph, std::span<const Vertex> vertices,
                                WorkBudget& budget);

/// For assertions: whether the set, which ascends, has all terminals in one of its components.
[[nodiscard]] bool joins_terminals(const SteinerView& graph, std::span<const Vertex> vertices);

}  // namespace orbweave::steiner
