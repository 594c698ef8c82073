#include "steiner/construct/centre_search.hpp"

#include <algorithm>
#include <utility>

namespace orbweave::steiner {

Centre::Centre(const BranchTable& table, Vertex vertex, SpiderShape shape)
    : vertex_(vertex),
      weight_(table.centre_weights()[vertex]),
      shape_(shape),
      shares_(table.tree_count(), kernels::kInfinity) {
  const std::span<const Tips> tip_sets = table.tip_sets(shape.most_tips);
  branches_.reserve(tip_sets.size());
  for (const Tips& tips : tip_sets) {
    branches_.push_back({tips, table.costs(branches_.size())[vertex]});
    split_cost(branches_.back());
  }
  sorted_shares_ = shares_;
  std::ranges::sort(sorted_shares_);
}

// Evenly, but a tip with a cheaper leg pays just that, and the others make up for it. Otherwise the
// tree that holds the centre, which is free to reach, would halve every share.
void Centre::split_cost(const Branch& branch) {
  if (branch.cost == kernels::kInfinity) return;
  const auto leg = [&](std::uint32_t tree) { return branches_[tree].cost; };
  const Weight even = branch.cost / branch.tips.size;
  Weight rest = branch.cost;
  std::uint32_t payers = branch.tips.size;
  for (const std::uint32_t tree : branch.tips) {
    if (leg(tree) >= even) continue;
    rest -= leg(tree);
    --payers;
  }
  for (const std::uint32_t tree : branch.tips) {
    if (leg(tree) >= even) shares_[tree] = std::min(shares_[tree], rest / payers);
  }
}

kernels::Prefix Centre::bound() const noexcept {
  kernels::Prefix best;
  Weight total = weight_;
  for (std::uint32_t length = 1; length <= sorted_shares_.size(); ++length) {
    total += sorted_shares_[length - 1];
    if (length >= shape_.least_trees && total / length <= best.ratio)
      best = {total / length, length};
  }
  return best;
}

// A spider beats the ratio r if it costs less than r for each tree. Let each tree pay its share, up
// to a cap at which enough of them pay in full. What r for each tree then leaves over is the most
// that the spider's branches can cost, in all, above what their tips pay.
Shortlist Centre::shortlist(Weight ratio_to_beat) const {
  const Weight cap = std::max(ratio_to_beat, sorted_shares_[shape_.least_trees - 1]);
  Weight left_over = (ratio_to_beat - cap) * shape_.least_trees - weight_;
  for (const Weight share : shares_) left_over += std::max(Weight{0}, cap - share);
  const Weight costliest = shape_.costliest_branch(ratio_to_beat);

  Shortlist list{.number_of_tree = std::vector<Vertex>(shares_.size(), kNoVertex)};
  for (const Branch& branch : branches_) {
    Weight excess = branch.cost;
    for (const std::uint32_t tree : branch.tips) excess -= std::min(cap, shares_[tree]);
    if (excess >= left_over || branch.cost > costliest) continue;
    list.branches.push_back(branch);
    for (const std::uint32_t tree : branch.tips) {
      if (list.number_of_tree[tree] == kNoVertex) list.number_of_tree[tree] = list.tree_count++;
    }
  }
  return list;
}

BranchSpider Centre::spider(std::vector<Branch> branches) const {
  Weight cost = weight_;
  std::uint32_t trees = 0;
  for (const Branch& branch : branches) {
    cost += branch.cost;
    trees += branch.tips.size;
  }
  if (trees < shape_.least_trees) return {};
  return {cost / trees, vertex_, std::move(branches)};
}

BranchSpider CentreSearch::improve(BranchSpider best, SpiderShape shape, Rule rule) const {
  if (tree_count() < shape.least_trees) return best;
  const std::size_t row_count = table_.tip_sets(shape.most_tips).size();

  std::vector<std::pair<Weight, Vertex>> by_bound(table_.centre_weights().size());
  team_.for_each(by_bound.size(), [&](std::size_t index) {
    const auto vertex = static_cast<Vertex>(index);
    by_bound[index] = {Centre(table_, vertex, shape).bound().ratio, vertex};
  });
  std::ranges::sort(by_bound);
  monitor_.work_or_throw(by_bound.size() * row_count);

  std::vector<BranchSpider> found;
  for (std::span waiting(by_bound); !waiting.empty() && waiting.front().first < best.ratio;
       waiting = waiting.subspan(found.size())) {
    found.assign(std::min(kBatchSize, waiting.size()), {});
    team_.for_each(found.size(), [&](std::size_t index) {
      const auto [bound, vertex] = waiting[index];
      if (bound < best.ratio) found[index] = rule(Centre(table_, vertex, shape), best.ratio);
    });
    for (BranchSpider& spider : found) {
      if (spider.ratio < best.ratio) best = std::move(spider);
    }
    monitor_.work_or_throw(found.size() * row_count * tree_count());
  }
  return best;
}

}  // namespace orbweave::steiner
