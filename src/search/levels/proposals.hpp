// Moves that were made against a frozen level tree, and wait to be committed to it.
//
// A move owns a vertex if it changes its parent, its level, or whether it has children. It shares
// a vertex if it only changes how many children that has, or relies on its level. Moves fit
// together if no vertex that one of them owns is owned or shared by another. Levels then still rise
// along each edge, and each move changes the cost by what it did alone. A hub is seldom owned, so
// any number of moves can hang vertices on it at once.
// Source: Kung and Robinson, "On optimistic methods for concurrency control", 1981.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/vertex_numbers.hpp"
#include "search/levels/level_tree.hpp"

namespace orbweave::search {

class Proposals {
 public:
  /// Adds a move, given as the vertices that it has edited. This may add to them.
  void add(std::span<const LevelNode> tree, kernels::VertexMap<LevelNode>& edited, Weight change);

  /// Applies in order the moves of all `lists` that fit with those before: first those that gain,
  /// so that no idle one is in their way. `batch` must differ from that of the last call. It takes
  /// as long as the moves have edits.
  static void commit(std::span<const Proposals> lists, std::span<LevelNode> tree,
                     std::uint32_t batch);

 private:
  struct Edit {
    Vertex vertex;
    bool is_owned;
    bool is_last;    // Of its move.
    LevelNode node;  // Of a shared vertex, only the change in its children, modulo 2^32.
  };

  static void commit(std::span<const Edit> edits, std::span<LevelNode> tree, std::uint32_t batch);

  std::vector<Edit> gainful_;
  std::vector<Edit> others_;
};

}  // namespace orbweave::search
