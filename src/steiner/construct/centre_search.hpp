// Finds the centre at which a greedy rule has its least ratio, and runs the rule at few of them.
//
// Each branch splits its cost among its tips, and a tree's share at a centre is the least part that
// any branch asks of it. A spider costs at least the centre's weight plus the shares of its trees,
// so the best prefix of the shares bounds its ratio. Centres are tried in the order of that bound,
// until it reaches the best ratio found. They go in batches whose size is fixed, so the winner does
// not depend on the team.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "kernels/function_ref.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/team.hpp"
#include "runtime/monitor.hpp"
#include "steiner/construct/branch_table.hpp"

namespace orbweave::steiner {

/// A tree from a centre to its tips: a leg if there is one, and a bramble if there are three.
struct Branch {
  Tips tips;
  Weight cost = 0;
};

/// A centre with branches to distinct trees. Branches may overlap, and each is charged in full.
struct BranchSpider {
  Weight ratio = kernels::kInfinity;
  Vertex centre = kNoVertex;  ///< kNoVertex stands for no spider.
  std::vector<Branch> branches;
};

/// The spiders that a rule chooses among.
struct SpiderShape {
  std::uint32_t least_trees;
  std::uint32_t most_tips;  ///< For each branch.

  /// No branch of the best spider costs more, if its ratio is at most `ratio`. A spider that can
  /// spare such a branch is better without it, and any other costs no more than this in all.
  [[nodiscard]] Weight costliest_branch(Weight ratio) const noexcept {
    return ratio * (least_trees + most_tips - 1);
  }
};

/// Some branches at a centre, with the trees that they reach numbered from 0.
struct Shortlist {
  std::vector<Branch> branches;
  std::vector<Vertex> number_of_tree;
  Vertex tree_count = 0;
};

/// One vertex's column of a table, which must have `shape.least_trees` trees or more.
class Centre {
 public:
  Centre(const BranchTable& table, Vertex vertex, SpiderShape shape);

  [[nodiscard]] Weight weight() const noexcept { return weight_; }
  /// In the order of the table's rows.
  [[nodiscard]] std::span<const Branch> branches() const noexcept { return branches_; }
  /// The best prefix of the shares. No spider of the shape has a lower ratio here.
  [[nodiscard]] kernels::Prefix bound() const noexcept;
  /// It holds each branch of the best spider here, if that one's ratio is below `ratio_to_beat`.
  [[nodiscard]] Shortlist shortlist(Weight ratio_to_beat) const;
  /// No spider, if the branches reach too few trees.
  [[nodiscard]] BranchSpider spider(std::vector<Branch> branches) const;

 private:
  void split_cost(const Branch& branch);

  Vertex vertex_;
  Weight weight_;
  SpiderShape shape_;
  std::vector<Branch> branches_;
  std::vector<Weight> shares_;
  std::vector<Weight> sorted_shares_;
};

class CentreSearch {
 public:
  /// The best spider at a centre. If none is below the ratio to beat, any spider will do, or none.
  using Rule = kernels::FunctionRef<BranchSpider(const Centre&, Weight ratio_to_beat)>;

  /// The most centres that are worked on at once.
  static constexpr std::size_t kBatchSize = 32;

  CentreSearch(const BranchTable& table, const kernels::Team& team, runtime::Monitor& monitor)
      : table_(table), team_(team), monitor_(monitor) {}

  [[nodiscard]] std::uint32_t tree_count() const noexcept { return table_.tree_count(); }
  /// For a rule, on any thread: throws LimitError if the solve must stop.
  void checkpoint() const { monitor_.for_task().poll_or_throw(); }

  /// The rule's best spider, if its ratio is below that of `best`, and `best` otherwise.
  [[nodiscard]] BranchSpider improve(BranchSpider best, SpiderShape shape, Rule rule) const;

 private:
  const BranchTable& table_;
  const kernels::Team& team_;
  runtime::Monitor& monitor_;
};

}  // namespace orbweave::steiner
