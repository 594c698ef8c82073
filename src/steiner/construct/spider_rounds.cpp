#include "steiner/construct/spider_rounds.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "steiner/construct/partial_spiders.hpp"
#include "steiner/construct/spider_search.hpp"

namespace orbweave::steiner {
namespace {

constexpr double kDefaultEpsilon = 0.1;
// The vertices that a spider pays for make others cheaper, but only from the next round on. Where
// ratios tie, as under unit weights, one round would pair up all the trees and miss that. So a
// round stops paying for spiders once they have merged one tree in this many. That adds O(log k)
// rounds.
constexpr std::size_t kTreesPerLeg = 8;

// The place of a spider or link in a round. No two share one, whichever shard found them.
struct Rank {
  Weight ratio;
  Vertex first;
  Vertex second;

  friend bool operator<(const Rank& a, const Rank& b) {
    return std::tie(a.ratio, a.first, a.second) < std::tie(b.ratio, b.first, b.second);
  }
};

struct Candidate {
  Rank rank;
  const Spider* spider;  // One of these two is null.
  const Link* link;

  friend bool operator<(const Candidate& a, const Candidate& b) { return a.rank < b.rank; }
};

class Rounds {
 public:
  Rounds(const Problem& problem, SpiderTrace* trace)
      : problem_(problem),
        epsilon_(problem.context.epsilon.value_or(kDefaultEpsilon)),
        search_(problem, kernels::Levels(epsilon_), problem.context.team.size(), trace),
        finds_(search_.diagram().shard_count()) {}

  Construction run() {
    while (search_.tree_count() > 0) {
      gather();
      if (order_.empty()) {
        search_.climb();
      } else {
        commit();
        search_.repair();
      }
    }
    const auto terminals = static_cast<double>(problem_.terminals.size());
    return search_.finish(2 * (1 + epsilon_) * std::log(terminals));
  }

 private:
  struct alignas(64) Finds {
    std::vector<Spider> spiders;
    std::vector<Leg> legs;
    std::vector<Link> links;
    std::vector<Candidate> ranked;
  };

  // Puts every due spider and link into `order_`.
  void gather() {
    std::size_t waiting = 0;
    for (std::size_t shard = 0; shard < finds_.size(); ++shard) {
      waiting += search_.due(shard).centres.size() + search_.due(shard).links.size();
    }
    search_.diagram().for_each_shard(waiting, [&](std::size_t shard) { gather(shard); });
    problem_.context.monitor.work_or_throw(waiting);

    for (std::size_t width = 1; width < finds_.size(); width *= 2) {
      search_.diagram().for_each_shard(
          width * 2 < finds_.size() ? waiting : 0, [&](std::size_t shard) {
            if (shard % (2 * width) != 0 || shard + width >= finds_.size()) return;
            std::vector<Candidate>& left = finds_[shard].ranked;
            const std::vector<Candidate>& right = finds_[shard + width].ranked;
            const auto middle = left.insert(left.end(), right.begin(), right.end());
            std::inplace_merge(left.begin(), middle, left.end());
          });
    }
    order_ = finds_.front().ranked;
  }

  void gather(std::size_t shard) {
    Finds& finds = finds_[shard];
    SpiderSearch::Due& due = search_.due(shard);
    finds.spiders.clear();
    finds.ranked.clear();
    search_.scan_due(shard, finds.spiders, finds.legs);
    for (const Spider& spider : finds.spiders) {
      finds.ranked.push_back({{spider.ratio, spider.centre, kNoVertex}, &spider, nullptr});
      due.centres.push_back(spider.centre);  // If it loses this round, it may have another spider.
    }
    finds.links.swap(due.links);
    due.links.clear();
    for (const Link& link : finds.links) {
      if (!search_.joins_two_trees(link)) continue;
      finds.ranked.push_back({{link.weight / 2, link.u, link.v}, nullptr, &link});
    }
    std::sort(finds.ranked.begin(), finds.ranked.end());
  }

  void commit() {
    search_.note_least_ratio(order_.front().rank.ratio);
    std::size_t quota = std::max<std::size_t>(1, search_.tree_count() / kTreesPerLeg);
    PartialSpiders partials(search_);
    // This is the serial part, so it asks early for each link in its chain of pointers.
    constexpr std::size_t kLead = 8;
    const kernels::FlatSets& trees = search_.diagram().trees();
    const auto ahead = [&](std::size_t index) {
      return order_[std::min(index, order_.size() - 1)];
    };
    for (std::size_t index = 0; index < order_.size(); ++index) {
      kernels::prefetch(ahead(index + 3 * kLead).spider);
      kernels::prefetch(ahead(index + 3 * kLead).link);
      if (const Spider* spider = ahead(index + 2 * kLead).spider) {
        kernels::prefetch(spider->legs.data());
      }
      if (const Candidate next = ahead(index + kLead); next.link != nullptr) {
        trees.prefetch(next.link->u_tree);
        trees.prefetch(next.link->v_tree);
      } else {
        trees.prefetch(next.spider->tree);
        trees.prefetch(next.spider->legs.front().tree);
      }
      contract_if_due(order_[index], partials, quota);
    }
  }

  void contract_if_due(const Candidate& candidate, PartialSpiders& partials, std::size_t& quota) {
    if (candidate.link != nullptr) {
      if (search_.joins_two_trees(*candidate.link)) search_.contract(*candidate.link);
      return;
    }
    if (quota == 0) return;
    if (problem_.demands != nullptr && partials.pair_up(*candidate.spider)) {
      --quota;
      return;
    }
    const Spider spider = search_.refresh(*candidate.spider);
    if (!search_.is_due(spider.ratio)) return;
    search_.contract(spider);
    if (spider.ratio > 0) quota -= std::min(quota, spider.legs.size());
  }

  const Problem& problem_;
  double epsilon_;
  SpiderSearch search_;
  std::vector<Finds> finds_;
  std::span<const Candidate> order_;
};

}  // namespace

Construction spider_rounds(const Problem& problem, SpiderTrace* trace) {
  return Rounds(problem, trace).run();
}

}  // namespace orbweave::steiner
