#include "steiner/construct/spider_rounds.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "kernels/merge_runs.hpp"
#include "steiner/construct/partial_spiders.hpp"
#include "steiner/construct/reservations.hpp"
#include "steiner/construct/spider_search.hpp"

namespace orbweave::steiner {
namespace {

constexpr double kDefaultEpsilon = 0.1;
// The vertices that a spider pays for make others cheaper, but only from the next round on. Where
// ratios tie, as under unit weights, one round would pair up all the trees and miss that. So a
// round stops paying for spiders once they have merged one tree in this many. That adds O(log k)
// rounds.
constexpr std::size_t kTreesPerLeg = 8;
// Reservations take more work than one loop does, and several forks.
constexpr std::size_t kLeastThreadsToReserve = 3;
constexpr std::size_t kLeastCandidatesToReserve = 512;

class Rounds {
 public:
  Rounds(const Problem& problem, SpiderTrace* trace)
      : problem_(problem),
        epsilon_(problem.context.epsilon.value_or(kDefaultEpsilon)),
        search_(problem, kernels::Levels(epsilon_), problem.context.team.size(), trace),
        finds_(search_.diagram().shard_count()),
        may_reserve_(problem.demands == nullptr && trace == nullptr &&
                     problem.context.team.size() >= kLeastThreadsToReserve) {
    if (problem.demands != nullptr) search_.keep_large_trees();
  }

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
    std::vector<DueSpider> ranked;
  };

  // Puts every due spider and link into `order_`.
  void gather() {
    kernels::ShardSet busy;
    std::size_t waiting = 0;
    for (std::size_t shard = 0; shard < finds_.size(); ++shard) {
      const std::size_t due = search_.due(shard).centres.size() + search_.due(shard).links.size();
      if (due > 0) busy.insert(shard);
      waiting += due;
    }
    // A scan reads a whole row, so it is several items of work.
    busy.for_each(problem_.context.team, 2 * waiting, [&](std::size_t shard) { gather(shard); });
    problem_.context.monitor.work_or_throw(waiting);

    runs_.clear();
    busy.for_each([&](std::size_t shard) { runs_.emplace_back(finds_[shard].ranked); });
    order_ = merger_.merge(problem_.context.team, runs_);
  }

  void gather(std::size_t shard) {
    Finds& finds = finds_[shard];
    SpiderSearch::Due& due = search_.due(shard);
    finds.spiders.clear();
    finds.ranked.clear();
    search_.scan_due(shard, finds.spiders, finds.legs);
    for (Spider& spider : finds.spiders) {
      const Leg& leg = spider.legs.front();
      finds.ranked.push_back({spider.ratio, spider.centre, leg.via, spider.tree, leg.tree, &spider,
                              spider.legs.size() > 1});
      due.centres.push_back(spider.centre);  // If it loses this round, it may have another spider.
    }
    const kernels::Voronoi& diagram = search_.diagram();
    kernels::for_each_prefetched(
        due.links,
        [&](const Link& link) {
          diagram.prefetch_tree_of(link.u_tree);
          diagram.prefetch_tree_of(link.v_tree);
        },
        [&](const Link& link) {
          if (!search_.joins_two_trees(link)) return;
          finds.ranked.push_back({link.weight / 2, link.u, link.v, diagram.tree_of(link.u_tree),
                                  diagram.tree_of(link.v_tree), nullptr, false});
        });
    due.links.clear();
    std::sort(finds.ranked.begin(), finds.ranked.end());
  }

  void commit() {
    search_.note_least_ratio(order_.front().ratio);
    const std::size_t quota = std::max<std::size_t>(1, search_.tree_count() / kTreesPerLeg);
    if (!may_reserve_ || order_.size() < kLeastCandidatesToReserve) return contract_in_order(quota);
    if (!reservations_) reservations_.emplace(problem_, search_);
    reservations_->contract(order_, quota);
  }

  void contract_in_order(std::size_t quota) {
    PartialSpiders partials(search_);
    // This is serial, so it asks early for all that it will read.
    kernels::for_each_prefetched(
        order_,
        [&](const DueSpider& next) {
          kernels::prefetch(next.spider);
          search_.diagram().prefetch_tree_of(next.tree);
          search_.diagram().prefetch_tree_of(next.via_tree);
        },
        [](const DueSpider& next) {
          if (next.spider != nullptr) kernels::prefetch(next.spider->legs.data());
        },
        [&](const DueSpider& candidate) { contract_if_due(candidate, partials, quota); });
  }

  void contract_if_due(const DueSpider& candidate, PartialSpiders& partials, std::size_t& quota) {
    if (candidate.spider == nullptr) {
      const Link link{2 * candidate.ratio, candidate.centre, candidate.via, candidate.tree,
                      candidate.via_tree};
      if (search_.joins_two_trees(link)) return search_.contract(link);
      // One of its trees may have just turned inactive, and yet be kept.
      if (problem_.demands != nullptr) search_.due(0).links.push_back(link);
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
  std::vector<std::span<const DueSpider>> runs_;
  kernels::RunMerger<DueSpider> merger_;
  std::span<const DueSpider> order_;
  bool may_reserve_;
  std::optional<Reservations> reservations_;
};

}  // namespace

Construction spider_rounds(const Problem& problem, SpiderTrace* trace) {
  return Rounds(problem, trace).run();
}

}  // namespace orbweave::steiner
