// Collects the improving moves that one pass has found, all against the same tree, and chooses
// those that can be made together.
//
// A move takes out stretches, which are parts of key paths, and adds paths between nodes that stay.
// Those nodes are its anchors. It can follow other moves if they have cut no tree path between its
// anchors, and it takes out none of their anchors. A Fenwick tree counts the cuts above each node,
// so that test takes O(log n) for each anchor.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/vertex_numbers.hpp"
#include "steiner/search/key_paths.hpp"

namespace orbweave::steiner {

class Moves {
 public:
  /// The parts of the move in hand. Those that add return what they add to the cost. A fork is a
  /// key vertex that is no terminal.
  void take_out(const Stretch& stretch) { stretches_.push_back(stretch); }
  void take_out_fork(Node fork) { stretches_.push_back({0, fork, fork}); }
  Weight add_vertex(const SteinerView& graph, Vertex v);
  /// The path from `v` to its base, which becomes an anchor. `labels` is a diagram or a repair.
  template <typename Labels>
  Weight add_path(const Labels& labels, Vertex v) {
    anchors_.push_back(labels[v].base);
    Vertex end = v;
    for (; labels[end].parent != kNoVertex && in_hand_.insert(end); end = labels[end].parent) {
      added_.push_back(end);
    }
    return labels[v].distance - labels[end].distance;
  }
  /// Keeps the move in hand if it gains anything. `kind` counts it, if it is made.
  void finish(Weight gain, Counter kind);

  /// Takes over the moves that another task has found.
  void append(const Moves& other);

  [[nodiscard]] bool empty() const noexcept { return moves_.empty(); }

  /// The vertices of the tree after the moves that fit together, the best first. Forgets all moves.
  [[nodiscard]] std::vector<Vertex> make(const SpannedTree& tree, const KeyPaths& paths,
                                         WorkBudget& budget);

 private:
  // Positions in the three lists.
  struct Mark {
    std::size_t stretches = 0;
    std::size_t anchors = 0;
    std::size_t added = 0;
  };

  struct Move {
    Weight gain;
    Counter kind;
    Mark begin;
    Mark end;
  };

  std::vector<Move> moves_;
  Mark open_;
  std::vector<Stretch> stretches_;
  std::vector<Node> anchors_;
  std::vector<Vertex> added_;
  kernels::VertexNumbers in_hand_;  // What the move in hand adds.
};

}  // namespace orbweave::steiner
