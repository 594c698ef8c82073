// Dreyfus and Wagner's dynamic program, with vertex weights.
//
// The last terminal is the root. For a subset S of the others and a vertex v, a branch is a tree
// that holds S and v. Its cost leaves out the weights of v and of the terminals, so two branches at
// one vertex simply add up. The row of S starts from the best such sums, and one run of Dijkstra's
// algorithm extends them along paths. Rows of one size need only smaller ones, and are filled side
// by side. O(3^k n + 2^k m log n) time and O(2^k n) memory at worst.
//
// Most branches are dropped, since they are in no optimal tree below the upper bound:
//  - the rest of the tree must reach from v to the farthest terminal outside S, and that may leave
//    nothing to gain;
//  - the rest of the tree holds all the terminals outside S, so a cheaper way to tie S to any one
//    of them could replace the branch.
//
// A terminal may be a group. The second rule ties nothing to a group or from one, since it does not
// know which of the group's vertices the tree holds.
//
// Sources: Dreyfus and Wagner, "The Steiner problem in graphs", 1971; Erickson, Monma and Veinott,
// "Send-and-split method for minimum-concave-cost network flows", 1987; and for the second rule
// Hougardy, Silvanus and Vygen, "Dijkstra meets Steiner", 2017.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "steiner/problem.hpp"
#include "steiner/terminal_sets.hpp"

namespace orbweave::steiner {

class DreyfusWagner {
 public:
  struct Estimate {
    double steps;  ///< Each is about one addition and comparison.
    double bytes;
  };

  /// What the table takes if nothing is dropped. It may be infinite.
  [[nodiscard]] static Estimate worst_case(const Csr& graph, std::size_t terminal_count);

  /// Looks only for trees that pay less than `upper_bound` besides their plain terminals. With the
  /// groups, there must be 2 to 32 terminals.
  DreyfusWagner(const Problem& problem, std::span<const Group> groups, Weight upper_bound);

  /// Returns why the monitor cut it short, if it did.
  [[nodiscard]] std::optional<Status> fill();

  /// From a full table, the union of the branches of an optimal tree, if one is below the bound.
  /// An edge may stand twice.
  [[nodiscard]] std::optional<Subgraph> best() const;

 private:
  using Subset = std::uint32_t;  // Bit i stands for terminal i.
  class Search;

  // The arrays have an entry for each vertex, or none if no branch is kept.
  struct Row {
    std::vector<Vertex> kept;
    std::vector<Weight> cost;    // Infinite for a branch that is dropped.
    std::vector<Vertex> parent;  // kNoVertex where the branch forks or ends.
  };

  struct Range {
    Weight nearest;  // Among the plain terminals.
    Weight farthest;
  };

  void measure_from(std::size_t terminal);
  [[nodiscard]] std::vector<Weight> costs_at(std::size_t terminal) const;
  [[nodiscard]] Range distances_outside(Subset subset, Vertex v) const;
  [[nodiscard]] std::vector<Weight> fork_costs(Subset subset) const;
  [[nodiscard]] Row make_row(Subset subset) const;

  const Problem& problem_;
  TerminalSets terminals_;
  Weight upper_bound_;
  Subset all_but_root_;
  std::vector<Weight> weights_;    // Of the vertices, with 0 for the plain terminals.
  std::vector<Weight> distances_;  // From each vertex to each terminal, less the vertex's weight.
  std::vector<Row> rows_;
};

}  // namespace orbweave::steiner
