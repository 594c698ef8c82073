// A round has three parallel phases. It scans the vertices that are due, and each treestar within
// the current level bids for its trees. Those that win all their bids are contracted. Then the
// vertices that they paid lower their neighbours' bounds.
//
// A treestar need not bid for its anchor, so any number can join one large tree at once. The
// winners form a forest over the trees, and in any order each still merges as many, at no more
// cost. A level is left only when it has no treestar. So some round has had a least ratio rho in
// the current level, each winner's ratio is at most (1 + epsilon) rho, and rho <= optimum / trees
// holds from that round on.
//
// Which thread finds a treestar, and how tight the bounds are, changes no bid. So the tree does not
// depend on the team.
// Source: Blelloch, Fineman, Gibbons and Shun, "Internally deterministic parallel algorithms can be
// fast", 2012, for the bids.
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "kernels/bucket_queue.hpp"
#include "kernels/levels.hpp"
#include "spanning/construct/star_forest.hpp"
#include "spanning/construct/treestar.hpp"

namespace orbweave::spanning {
namespace {

using kernels::Level;

constexpr auto kRelaxed = std::memory_order_relaxed;

// The highest bid for a tree wins. A bid is the round, so that old ones need no clearing; then a
// coarse grade of the ratio; then a hash of the holder. Under the exact ratio, a slope would let
// only one treestar win in each round.
class Auction {
 public:
  using Bid = std::uint64_t;

  Auction(const kernels::Team& team, Vertex vertex_count, kernels::Levels levels)
      : team_(team), levels_(levels), bids_(vertex_count) {
    next_round();
  }

  /// Must follow only a round that had a bid. How many had none depends on the schedule.
  void next_round() {
    if (++round_ < kRoundCount) return;
    kernels::for_indices(team_, bids_.size(), [&](std::size_t tree) { bids_[tree] = 0; });
    round_ = 1;
  }

  void set_level(Level level) noexcept {
    top_grade_ = ((std::uint64_t{level} + 1) << kGradesPerLevelBits) - 1;
  }

  [[nodiscard]] Bid bid_of(const Treestar& star) const noexcept {
    const Bid grade = std::min(top_grade_ - levels_.refined(star.ratio, kGradesPerLevelBits),
                               (Bid{1} << kGradeBits) - 1);
    // Each step can be undone, so no two holders share a hash.
    auto hash = static_cast<std::uint32_t>((star.holder + round_) * 0x9e3779b1U);
    hash = (hash ^ (hash >> 15)) * 0x85ebca6bU;
    return (round_ << kGradeBits | grade) << 32 | hash;
  }

  /// Returns false if the bid has lost already.
  bool place(Vertex tree, Bid bid) noexcept {
    const std::atomic_ref highest(bids_[tree]);
    Bid rival = highest.load(kRelaxed);
    while (rival < bid && !highest.compare_exchange_weak(rival, bid, kRelaxed)) {
    }
    return rival < bid;
  }

  [[nodiscard]] const Bid& highest(Vertex tree) const noexcept { return bids_[tree]; }

 private:
  static constexpr int kGradesPerLevelBits = 3;
  static constexpr int kGradeBits = 6;
  static constexpr Bid kRoundCount = Bid{1} << (32 - kGradeBits);

  const kernels::Team& team_;
  kernels::Levels levels_;
  kernels::Buffer<Bid> bids_;
  Bid round_ = kRoundCount - 1;
  std::uint64_t top_grade_ = 0;
};

template <typename Rows>
class StarRounds {
 public:
  StarRounds(const Problem& problem, const Rows& rows, const TreestarTrace* trace)
      : problem_(problem),
        rows_(rows),
        trace_(trace),
        epsilon_(problem.context.epsilon.value_or(kDefaultEpsilon)),
        levels_(epsilon_),
        forest_(problem, rows),
        auction_(problem.context.team, problem.vertex_count(), levels_),
        bounds_(problem.vertex_count()),
        lanes_(problem.context.team.size()) {}

  Construction run() && {
    const Vertex vertex_count = problem_.vertex_count();
    queue_everything();
    Weight bound = 0;
    for (Vertex trees = vertex_count; trees > 1;) {
      problem_.context.monitor.set_progress("joining trees",
                                            1 - static_cast<double>(trees) / vertex_count);
      const std::size_t work = take_due();
      auction_.set_level(level_);
      for_each_chunk(work, &Lane::due, [&](Lane& lane, Chunk chunk) { scan(lane, chunk); });
      if (was_stopped_) problem_.context.monitor.poll_or_throw();
      problem_.context.monitor.work_or_throw(work);

      const Weight least = std::ranges::min_element(lanes_, {}, &Lane::least_ratio)->least_ratio;
      if (least == kInfinity) continue;
      if (trace_ != nullptr) trace_->on_round(least);
      bound = std::max(bound, least * trees);
      team_for(work).for_each(lanes_.size(),
                              [&](std::size_t lane) { contract_winners(lanes_[lane]); });
      for_each_chunk(work, &Lane::paid,
                     [&](Lane& lane, Chunk chunk) { announce_payments(lane, chunk); });
      for (const Lane& lane : lanes_) trees -= lane.merged;
      auction_.next_round();
    }
    return {std::move(forest_).take_edges(), bound, (1 + epsilon_) * treestar_factor(vertex_count)};
  }

 private:
  static constexpr double kDefaultEpsilon = 0.1;
  static constexpr std::size_t kStepsPerChunk = 1024;

  struct Candidate {
    Treestar star;
    std::size_t first_spoke;
    std::size_t spoke_count;
  };

  using Chunk = std::span<const Vertex>;

  // What the tasks on one lane write.
  struct alignas(64) Lane {
    std::vector<Vertex> due;
    std::vector<Vertex> paid;
    kernels::BucketQueue<Vertex> waiting;
    StarScan scan;
    std::vector<Candidate> candidates;
    std::vector<Spoke> spokes;
    std::vector<Vertex> claimed;
    Weight least_ratio = kInfinity;
    Vertex merged = 0;
  };

  void queue_everything() {
    problem_.context.team.for_each(lanes_.size(), [&](std::size_t index) {
      const std::size_t end = bounds_.size() * (index + 1) / lanes_.size();
      for (std::size_t v = bounds_.size() * index / lanes_.size(); v < end; ++v) {
        wait(lanes_[index], static_cast<Vertex>(v), 0);
      }
    });
  }

  // Climbs to the lowest level at which a vertex waits. Returns the steps that the scans will take.
  std::size_t take_due() {
    level_ = kernels::kNoPriority;
    for (const Lane& lane : lanes_) level_ = std::min(level_, lane.waiting.least());
    std::size_t count = 0;
    for (Lane& lane : lanes_) {
      lane.waiting.pop_up_to(level_, lane.due);
      count += lane.due.size();
      lane.candidates.clear();
      lane.spokes.clear();
      lane.least_ratio = kInfinity;
    }
    return count * rows_.scan_cost();
  }

  [[nodiscard]] const kernels::Team& team_for(std::size_t work) const noexcept {
    return work > 2 * kStepsPerChunk ? problem_.context.team : kernels::kOneThread;
  }

  // Calls `body(lane, chunk)` for the chunks of each lane's `list`, on whichever lane is free.
  template <typename Body>
  void for_each_chunk(std::size_t work, std::vector<Vertex> Lane::* list, const Body& body) {
    constexpr std::size_t kMostChunksPerList = 32;
    chunks_.clear();
    for (const Lane& lane : lanes_) {
      const Chunk all = lane.*list;
      const std::size_t size =
          1 + std::clamp(all.size() / kMostChunksPerList, kStepsPerChunk / rows_.scan_cost(),
                         8 * kStepsPerChunk / rows_.scan_cost());
      for (std::size_t first = 0; first < all.size(); first += size) {
        chunks_.push_back(all.subspan(first, std::min(size, all.size() - first)));
      }
    }
    team_for(work).for_each_in_order(chunks_.size(), [&](std::size_t index, std::size_t lane) {
      body(lanes_[lane], chunks_[index]);
    });
  }

  template <typename Body>
  void for_each_row(std::span<const Vertex> vertices, const Body& body) const {
    rows_.for_each_row(
        vertices, [&](Vertex v) { forest_.prefetch(v); },
        [&](std::size_t index) { body(vertices[index]); });
  }

  [[nodiscard]] Level level_of(Weight bound) const noexcept {
    return std::max(level_, levels_.of(bound));
  }

  void wait(Lane& lane, Vertex v, Weight bound) {
    std::atomic_ref(bounds_[v]).store(bound, kRelaxed);
    if (bound < kInfinity) lane.waiting.push(level_of(bound), v);
  }

  // A vertex may be listed twice, or under a bound that it no longer has.
  bool claim(Vertex v) {
    const std::atomic_ref bound(bounds_[v]);
    Weight seen = bound.load(kRelaxed);
    return levels_.of(seen) <= level_ && bound.compare_exchange_strong(seen, kInfinity, kRelaxed);
  }

  // Calls `body(tree)` for each tree that no other winner may have.
  template <typename Body>
  static void for_each_lot(const Treestar& star, std::span<const Spoke> spokes, const Body& body) {
    const Vertex anchor = StarForest<Rows>::anchor_of(star, spokes);
    if (star.tree != anchor || star.role == Role::kAlone) body(star.tree);
    for (const Spoke& spoke : spokes) {
      if (spoke.tree != anchor) body(spoke.tree);
    }
  }

  void scan(Lane& lane, Chunk chunk) {
    // On points, one round can take minutes.
    if (chunk.size() * rows_.scan_cost() >= kStepsPerChunk &&
        problem_.context.monitor.stop_reason()) {
      return was_stopped_.store(true, kRelaxed);
    }
    lane.claimed.clear();
    kernels::for_each_prefetched(
        chunk, [&](Vertex v) { kernels::prefetch(&bounds_[v]); },
        [&](Vertex v) {
          if (claim(v)) lane.claimed.push_back(v);
        });
    for_each_row(lane.claimed, [&](Vertex v) {
      const Treestar star = forest_.best_treestar(v, lane.scan);
      if (levels_.of(star.ratio) > level_) return wait(lane, v, star.ratio);
      bid(lane, star);
    });
  }

  // A treestar that is outbid at once drops its spokes, or points could fill quadratic memory.
  void bid(Lane& lane, const Treestar& star) {
    lane.least_ratio = std::min(lane.least_ratio, star.ratio);
    const std::size_t first = lane.spokes.size();
    forest_.add_spokes(lane.scan, lane.spokes);
    const Auction::Bid bid = auction_.bid_of(star);
    bool leads = true;
    for_each_lot(star, std::span(lane.spokes).subspan(first),
                 [&](Vertex tree) { leads &= auction_.place(tree, bid); });
    if (!leads) lane.spokes.resize(first);
    lane.candidates.push_back({star, first, lane.spokes.size() - first});
  }

  void contract_winners(Lane& lane) {
    lane.paid.clear();
    lane.merged = 0;
    const auto spokes_of = [&](const Candidate& candidate) {
      return std::span(lane.spokes).subspan(candidate.first_spoke, candidate.spoke_count);
    };
    const auto fetch = [&](const Candidate& candidate) {
      kernels::prefetch(&auction_.highest(candidate.star.tree));
      kernels::prefetch(&bounds_[candidate.star.holder]);
      for (const Spoke& spoke : spokes_of(candidate)) {
        kernels::prefetch(&auction_.highest(spoke.tree));
      }
    };
    kernels::for_each_prefetched(lane.candidates, fetch, [&](const Candidate& candidate) {
      const Treestar& star = candidate.star;
      const std::span<const Spoke> spokes = spokes_of(candidate);
      const Auction::Bid bid = auction_.bid_of(star);
      bool wins = !spokes.empty();
      if (wins)
        for_each_lot(star, spokes, [&](Vertex tree) { wins &= auction_.highest(tree) == bid; });
      wait(lane, star.holder, wins ? star.next_bound : star.ratio);
      if (!wins) return;
      if (trace_ != nullptr) trace_->on_treestar(star, spokes);
      forest_.contract(star, spokes, lane.paid);
      lane.merged += static_cast<Vertex>(spokes.size());
    });
  }

  void announce_payments(Lane& lane, Chunk chunk) {
    const auto bound_of = [&](Vertex v) { return std::atomic_ref(bounds_[v]).load(kRelaxed); };
    const auto lower = [&](Vertex v, const auto& change) {
      Weight old = bound_of(v);
      Weight bound = 0;
      do {
        bound = change(old);
        if (bound >= old) return;
      } while (!std::atomic_ref(bounds_[v]).compare_exchange_weak(old, bound, kRelaxed));
      if (level_of(bound) < level_of(old)) lane.waiting.push(level_of(bound), v);
    };
    const auto fetch = [&](Vertex v) {
      forest_.prefetch(v);
      kernels::prefetch(&bounds_[v]);
    };
    rows_.for_each_row(chunk, fetch,
                       [&](std::size_t index) { forest_.announce(chunk[index], bound_of, lower); });
  }

  const Problem& problem_;
  const Rows& rows_;
  const TreestarTrace* trace_;
  double epsilon_;
  kernels::Levels levels_;
  StarForest<Rows> forest_;
  Auction auction_;
  kernels::Buffer<Weight> bounds_;  // What each vertex waits under.
  std::vector<Lane> lanes_;
  std::vector<Chunk> chunks_;
  Level level_ = 0;
  std::atomic<bool> was_stopped_ = false;
};

}  // namespace

Construction treestar_rounds(const Problem& problem, const TreestarTrace* trace) {
  return std::visit([&](const auto& rows) { return StarRounds(problem, rows, trace).run(); },
                    problem.rows);
}

}  // namespace orbweave::spanning
