// Spares a forest's greedy from growing the same cell again and again.
//
// Where weights span many orders of magnitude, the bought edges and the cheap ones soon make one
// region that is nearly free to cross. It falls into the cell of whichever active tree comes near,
// that tree turns inactive at its next merge, and the cell is grown anew for the next: O(m) work
// for each pair. So once such work has added up, an inactive tree with a large cell is not
// released. Spiders reach it as they do an active tree, and it turns active and inactive in place.
//
// The factor survives. A best spider that passes through a kept tree has a leg from there to an
// active one, which costs at most twice its ratio. So the least ratio is still at most OPT / p, for
// p active trees, and a round that makes j merges costs at most 2 (1 + epsilon) OPT j / p. The sum
// of j / p over all rounds must not pass ln k. It falls behind ln (k / p) with each merge that
// leaves a tree inactive, and catches up by at most 1 / p for each kept tree that is inactive. So
// trees are kept only while that much is in hand.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/voronoi.hpp"
#include "steiner/construct/activity.hpp"

namespace orbweave::steiner {

class KeptTrees {
 public:
  explicit KeptTrees(const Problem& problem)
      : problem_(problem), active_count_(problem.terminals.size()) {}

  void count_merge() noexcept { ++merges_; }

  /// Keeps some of the trees that have retired in the round, and takes theirs out of the `cells` to
  /// be released. Returns false if the factor has no room for the kept trees.
  [[nodiscard]] bool end_round(const kernels::Voronoi& diagram, Activity& activity,
                               std::vector<Vertex>& cells);

 private:
  void keep_large(const kernels::Voronoi& diagram, Activity& activity, std::vector<Vertex>& cells,
                  std::size_t all_items);

  const Problem& problem_;
  std::size_t active_count_;  // When the round began.
  std::size_t merges_ = 0;    // In the round.
  double spent_ = 0;          // The sum of j / p.
  std::size_t regrown_ = 0;   // The vertices and arcs of all cells so far.
};

}  // namespace orbweave::steiner
