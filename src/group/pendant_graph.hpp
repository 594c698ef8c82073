// Groups as a Steiner problem. Each group of two members or more gets a pendant: a new terminal
// with an edge to each member, all of one weight, the group's toll. A tree that has every pendant
// as a leaf is a group Steiner tree, and pays each toll once.
//
// A tree that crosses a pendant pays its toll again. That gains nothing if the toll is as long as
// a path between any two members, or as costly as a known tree. So the two problems have the same
// optimum, but for the tolls. The lower those are, the better the Steiner solver works, because
// each of its searches from a pendant runs a toll's length before it finds another terminal.
#pragma once

#include <span>
#include <vector>

#include "graph/owned_csr.hpp"
#include "group/instance.hpp"

namespace orbweave::group {

/// A toll that no tree of at most this cost pays twice. It leaves room for rounding.
[[nodiscard]] constexpr Weight prohibitive_toll(Weight cost) noexcept {
  return 2 * cost;
}

/// For each group that gets a pendant, a toll at which crossing gains nothing on a tree of that
/// cost. It is low where a short search from one member finds all the others.
[[nodiscard]] std::vector<Weight> low_tolls(const Instance& instance, Weight cost,
                                            WorkBudget& budget);

/// False if the tolls carry sums of integers past those that are exact, for a tree of that cost.
[[nodiscard]] bool has_exact_sums(const Instance& instance, std::span<const Weight> tolls,
                                  Weight cost);

class PendantGraph {
 public:
  /// The vertices keep their numbers, and the pendants follow. The instance must outlive this.
  PendantGraph(const Instance& instance, std::span<const Weight> tolls, WorkBudget& budget);
  /// With the prohibitive toll for every group.
  PendantGraph(const Instance& instance, Weight cost, WorkBudget& budget);

  [[nodiscard]] steiner::SteinerView view() const noexcept {
    return {rows_.view(), terminals_, terminal_flags_};
  }

  /// What a tree costs in the instance more than here: the plain terminals, less the tolls.
  [[nodiscard]] Weight fixed_cost() const noexcept { return plain_cost_ - tolls_; }
  /// By how much the rounding of real weights may raise a bound from here, for a tree of that cost.
  [[nodiscard]] Weight bound_error(Weight cost) const noexcept {
    return tolls_ == 0 ? 0 : instance_.tolerance().margin(cost + tolls_);
  }
  /// Whether that error is so small that a tree which is optimal here counts as optimal.
  [[nodiscard]] bool proves_optimal(Weight cost) const noexcept;

  /// The same tree with its pendants.
  [[nodiscard]] Solution attach(const Solution& tree) const;
  /// The vertices of a tree without its pendants. They are in pieces if it crosses one.
  [[nodiscard]] std::span<const Vertex> detach(const Solution& tree) const;
  /// A solution that costs at most `fixed_cost()` more, in which paths take the place of crossings.
  /// The tree must cross no prohibitive toll. It heeds no stop.
  [[nodiscard]] Solution lift(const Solution& tree, WorkBudget& budget) const;

 private:
  const Instance& instance_;
  graph::OwnedCsr rows_;
  std::vector<Vertex> terminals_;
  kernels::Flags terminal_flags_;
  Weight tolls_;
  Weight plain_cost_ = 0;
};

}  // namespace orbweave::group
