#include "steiner/construct/branch_rule.hpp"

#include <algorithm>
#include <utility>

#include "kernels/matching.hpp"

namespace orbweave::steiner {
namespace {

// The branches to `least_trees` trees or more that cost least, when each tree left out costs
// `price`. None, if the list cannot reach so many.
std::vector<Branch> match_trees(const Shortlist& list, std::uint32_t least_trees, Weight price) {
  if (list.tree_count < least_trees) return {};
  // After the trees come the dummies: one for the odd leg, one for each tree that may be left out,
  // and one more if that makes the count even. Those that are not needed match each other.
  const Vertex odd_leg = list.tree_count;
  const Vertex last_stand_in = odd_leg + (list.tree_count - least_trees);
  const Vertex vertex_count = (last_stand_in | 1) + 1;

  std::vector<Edge> edges;
  for (const auto& [tips, cost] : list.branches) {
    const Vertex other = tips.size == 1 ? odd_leg : list.number_of_tree[tips.trees[1]];
    edges.push_back({list.number_of_tree[tips.trees[0]], other, cost});
  }
  for (Vertex dummy = odd_leg + 1; dummy < vertex_count; ++dummy) {
    for (Vertex v = dummy <= last_stand_in ? 0 : odd_leg; v < dummy; ++v) {
      edges.push_back({v, dummy, v < odd_leg ? price : 0});
    }
  }

  std::vector<Branch> matched;
  if (const auto matching = kernels::cheapest_perfect_matching(vertex_count, edges)) {
    for (const std::size_t edge : *matching) {
      if (edge < list.branches.size()) matched.push_back(list.branches[edge]);
    }
  }
  return matched;
}

}  // namespace

BranchSpider best_plain_spider(const CentreSearch& search, std::uint32_t least_trees) {
  return search.improve({}, {least_trees, 1}, [](const Centre& centre, Weight) {
    std::vector<Branch> legs(centre.branches().begin(), centre.branches().end());
    std::ranges::stable_sort(legs, {}, &Branch::cost);
    legs.resize(centre.bound().length);  // The shares are the legs, so the bound is met.
    return centre.spider(std::move(legs));
  });
}

BranchSpider best_branch_spider(const CentreSearch& search, std::uint32_t least_trees) {
  const auto match = [&](const Centre& centre, Weight ratio) {
    for (BranchSpider best;;) {
      BranchSpider next = centre.spider(match_trees(centre.shortlist(ratio), least_trees, ratio));
      if (next.ratio >= ratio) return best;
      ratio = next.ratio;
      best = std::move(next);
    }
  };
  return search.improve(best_plain_spider(search, least_trees), {least_trees, 2}, match);
}

Weight branch_bound(const BranchSpider& best, std::uint32_t tree_count) {
  // The matching and the shortlist round, and so may miss a ratio that is lower by a hair.
  constexpr Weight kBelowRounding = 1 - 0x1p-41;
  return best.ratio * tree_count * kBelowRounding;
}

}  // namespace orbweave::steiner
