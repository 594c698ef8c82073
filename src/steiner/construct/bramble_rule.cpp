#include "steiner/construct/bramble_rule.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "steiner/construct/branch_rule.hpp"

namespace orbweave::steiner {
namespace {

using TreeSet = std::uint32_t;

constexpr TreeSet kSetsPerLook = 1 << 14;  // At the clock.
constexpr SpiderShape kBrambleSpider{.least_trees = 4, .most_tips = 3};

// How many counts of brambles a packing tells apart. One will do if the limit cannot be passed.
std::uint32_t layer_count(std::size_t tree_count, std::uint32_t most_brambles) {
  return tree_count / 3 <= most_brambles ? 1 : most_brambles + 1;
}

// The cheapest way to split each subset of a shortlist's trees into branches, for each limit on
// the brambles. One of the branches holds the subset's lowest tree, and the rest is a subset too.
class Packing {
 public:
  Packing(const Shortlist& list, std::uint32_t most_brambles, const CentreSearch& search)
      : layers_(layer_count(list.tree_count, most_brambles)),
        by_lowest_tree_(list.tree_count),
        costs_(std::size_t{layers_} << list.tree_count, kernels::kInfinity) {
    const bool counts_brambles = list.tree_count / 3 > most_brambles;
    for (const Branch& branch : list.branches) {
      TreeSet trees = 0;
      for (const std::uint32_t tree : branch.tips) trees |= TreeSet{1} << list.number_of_tree[tree];
      const std::uint32_t brambles = counts_brambles && branch.tips.size == 3 ? 1 : 0;
      by_lowest_tree_[lowest(trees)].push_back({trees, brambles, branch});
    }
    std::fill_n(costs_.begin(), layers_, 0);
    for (TreeSet set = 1; set < set_count(); ++set) {
      if (set % kSetsPerLook == 0) search.checkpoint();
      for (const Part& part : by_lowest_tree_[lowest(set)]) {
        if (!part.fits(set)) continue;
        for (std::uint32_t layer = part.brambles; layer < layers_; ++layer) {
          Weight& least = costs_[place(set, layer)];
          least = std::min(least, cost_with(part, set, layer));
        }
      }
    }
  }

  [[nodiscard]] TreeSet set_count() const { return TreeSet{1} << by_lowest_tree_.size(); }
  [[nodiscard]] Weight cost(TreeSet set) const { return costs_[place(set, layers_ - 1)]; }

  // The set's cost must be finite.
  [[nodiscard]] std::vector<Branch> branches(TreeSet set) const {
    std::vector<Branch> branches;
    for (std::uint32_t layer = layers_ - 1; set != 0;) {
      const Part& used = *std::ranges::find_if(by_lowest_tree_[lowest(set)], [&](const Part& part) {
        return part.fits(set) && part.brambles <= layer &&
               cost_with(part, set, layer) == costs_[place(set, layer)];
      });
      branches.push_back(used.branch);
      set ^= used.trees;
      layer -= used.brambles;
    }
    return branches;
  }

 private:
  struct Part {
    TreeSet trees;
    std::uint32_t brambles;  // What it counts against the limit.
    Branch branch;

    [[nodiscard]] bool fits(TreeSet set) const { return (trees & ~set) == 0; }
  };

  static std::size_t lowest(TreeSet set) { return static_cast<std::size_t>(std::countr_zero(set)); }

  [[nodiscard]] std::size_t place(TreeSet set, std::uint32_t layer) const {
    return std::size_t{set} * layers_ + layer;
  }
  [[nodiscard]] Weight cost_with(const Part& part, TreeSet set, std::uint32_t layer) const {
    return part.branch.cost + costs_[place(set ^ part.trees, layer - part.brambles)];
  }

  std::uint32_t layers_;
  std::vector<std::vector<Part>> by_lowest_tree_;
  std::vector<Weight> costs_;
};

// Takes the cheapest bramble on unused trees, again and again. A last leg or pair makes up the
// sizes in between.
BranchSpider greedy_brambles(const Centre& centre, std::uint32_t tree_count) {
  std::vector<bool> used(tree_count);
  const auto is_used = [&](std::uint32_t tree) -> bool { return used[tree]; };
  BranchSpider best;
  for (std::vector<Branch> taken;;) {
    std::array<const Branch*, 3> cheapest{};  // For each number of tips.
    for (const Branch& branch : centre.branches()) {
      const Branch*& rival = cheapest.at(branch.tips.size - 1);
      if (rival != nullptr && rival->cost <= branch.cost) continue;
      if (std::ranges::none_of(branch.tips, is_used)) rival = &branch;
    }
    for (const Branch* last : cheapest) {
      if (last == nullptr) return best;
      std::vector<Branch> branches = taken;
      branches.push_back(*last);
      BranchSpider spider = centre.spider(std::move(branches));
      if (spider.ratio < best.ratio) best = std::move(spider);
    }
    taken.push_back(*cheapest.back());
    for (const std::uint32_t tree : taken.back().tips) used[tree] = true;
  }
}

}  // namespace

BranchSpider best_bramble_spider(const CentreSearch& search, std::uint32_t most_brambles,
                                 Weight ratio_to_beat, const PackingCheck& admit) {
  const auto pack = [&](const Centre& centre, Weight ratio) {
    const Shortlist list = centre.shortlist(ratio);
    if (admit) admit(list.tree_count);
    const Packing packing(list, most_brambles, search);
    TreeSet best = 0;
    for (TreeSet set = 1; set < packing.set_count(); ++set) {
      const auto trees = static_cast<std::uint32_t>(std::popcount(set));
      if (trees < kBrambleSpider.least_trees) continue;
      if (const Weight own = (centre.weight() + packing.cost(set)) / trees; own < ratio) {
        ratio = own;
        best = set;
      }
    }
    return centre.spider(packing.branches(best));
  };
  BranchSpider plain = best_plain_spider(search, kBrambleSpider.least_trees);
  if (plain.ratio >= ratio_to_beat) plain = {.ratio = ratio_to_beat};
  BranchSpider best = search.improve(std::move(plain), kBrambleSpider, pack);
  return best.centre == kNoVertex ? BranchSpider{} : best;
}

double steps_to_pack(std::size_t tree_count, std::uint32_t most_brambles) {
  // Of the pairs that could join a subset's lowest tree, about a quarter lie in the subset.
  const auto trees = static_cast<double>(tree_count);
  return std::exp2(trees) * layer_count(tree_count, most_brambles) * trees * trees / 8;
}

double bytes_to_pack(std::size_t tree_count, std::uint32_t most_brambles) {
  return std::exp2(tree_count) * layer_count(tree_count, most_brambles) * sizeof(Weight);
}

BranchSpider good_large_spider(const CentreSearch& search, std::uint32_t least_trees) {
  return search.improve(
      best_branch_spider(search, least_trees), {least_trees, 3},
      [&](const Centre& centre, Weight) { return greedy_brambles(centre, search.tree_count()); });
}

BrambleRule::BrambleRule(const CentreSearch& search, std::uint32_t threshold, PackingCheck admit)
    : search_(search),
      threshold_(threshold),
      admit_(std::move(admit)),
      two_legs_or_more_(best_plain_spider(search, 2)),
      three_legs_or_more_(best_plain_spider(search, 3)) {}

const BranchSpider& BrambleRule::choose(Weight guess) {
  const Weight allowance = kBrambleFactor * guess / search_.tree_count();
  if (2 * two_legs_or_more_.ratio <= allowance) return two_legs_or_more_;
  if (1.5 * three_legs_or_more_.ratio <= allowance) return three_legs_or_more_;
  if (!branched_) {
    // Step 4 goes first, because its ratio spares most centres the subsets of step 3.
    branched_ = good_large_spider(search_, threshold_);
    BranchSpider packed =
        best_bramble_spider(search_, threshold_, branched_->ratio / kBrambleFactor, admit_);
    if (packed.centre != kNoVertex) branched_ = std::move(packed);
  }
  return *branched_;
}

}  // namespace orbweave::steiner
