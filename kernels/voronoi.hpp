// The Voronoi diagram of trees that grow and merge, in a graph with weighted vertices.
//
// Each vertex knows its nearest tree and the next vertex on the way there. The diagram is grown
// level by level, only as far as its user needs. When paths join the trees, their vertices become
// sources; labels only fall, so the search resumes from there. Labels rise only where a tree is
// released.
//
// The search is delta-stepping in synchronous steps. Each shard owns some of the vertices. It turns
// those of the current bucket into offers to their neighbours, and then takes in the offers for its
// own. So it needs no locks, all random access is prefetched, and since the outcome of a step
// does not depend on the order of its offers, the labels are the same for any number of shards.
// A step costs O(its arcs), and the row of a hub is shared out among the shards. A vertex is
// expanded again only if its label has fallen. Where the edges are tiny beside the distances, that
// would happen hundreds of times within one bucket, so Dijkstra's algorithm finishes such a bucket.
// Source: Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/frontier.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/shards.hpp"
#include "kernels/shared_sets.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

/// All that a search needs of a vertex, in half a cache line.
struct alignas(32) Label {
  enum State : std::uint8_t {
    kSettled,   ///< The neighbours have been offered this label.
    kImproved,  ///< `reach` has fallen since they were, or they never were.
    kRenamed,   ///< The tree has changed since they were, and `reach` has not.
  };

  Weight reach;   ///< The cost of the path to the nearest tree, without `weight`.
  Weight weight;  ///< 0 once the vertex is paid.
  Weight bound;   ///< For the diagram's user, who gets it with no further cache miss.
  Vertex parent;
  std::uint32_t site : 29;  ///< A site in the nearest tree.
  std::uint32_t paid : 1;   ///< The vertex is in a tree.
  std::uint32_t state : 2;

  [[nodiscard]] Weight distance() const noexcept { return reach + weight; }
};

/// A path from a tree to `head`, whose last arc leaves `tail`.
struct Offer {
  Weight leg;  ///< Its cost, without the weight of `head`.
  Vertex head;
  Vertex tail;
  std::uint32_t tree;
  bool tail_paid;
};

class Voronoi {
 public:
  static constexpr std::size_t kMaxSites = (std::size_t{1} << 29) - 1;

  /// Each site starts as a tree, numbered by its position. `labels` is uninitialised memory with
  /// one entry for each vertex, which lets the caller place it.
  Voronoi(const Csr& graph, std::span<const Vertex> sites, Levels levels, const Team& team,
          std::size_t shard_count, Buffer<Label> labels);

  [[nodiscard]] const Label& operator[](Vertex v) const noexcept { return labels_[v]; }
  [[nodiscard]] Weight& bound(Vertex v) noexcept { return labels_[v].bound; }
  /// The site that stands for the tree of `site`: its lowest.
  [[nodiscard]] std::uint32_t tree_of(std::uint32_t site) const noexcept {
    return trees_.find(site);
  }
  void prefetch_tree_of(std::uint32_t site) const noexcept { trees_.prefetch(site); }
  /// Merges the trees of two sites. The tasks of a fork may do so side by side.
  void unite(std::uint32_t a, std::uint32_t b) noexcept { trees_.unite(a, b); }
  [[nodiscard]] const Levels& levels() const noexcept { return levels_; }
  [[nodiscard]] std::size_t shard_count() const noexcept { return shards_.size(); }

  /// The level that the diagram was last advanced to.
  [[nodiscard]] Level level() const noexcept { return level_; }
  /// Nothing changes between `level()` and this one. It is kNoPriority once all is settled.
  [[nodiscard]] Level next_level() const noexcept;

  /// Takes edge weights under which no label would differ, in place of the graph's.
  void set_edge_weights(std::span<const Weight> weights) noexcept { graph_.edge_weights = weights; }

  /// Pays for the path from each of `ends` to its tree, which takes the path in. Empties `ends`.
  void absorb_paths(std::vector<Vertex>& ends);

  /// The vertices of some trees, and those whose nearest tree is one of them, in any order. `sites`
  /// are all those of the trees.
  [[nodiscard]] std::vector<Vertex> cells_of(std::span<const std::uint32_t> sites) const;

  /// Takes whole cells out of the diagram, and has their neighbours make offers for them again.
  /// Their paid vertices stay free, but are sources no longer. The listener is as below.
  template <typename Listener>
  void release(std::span<const Vertex> cells, Listener& listener) {
    forget(cells);
    while (!cells.empty()) {
      const auto slice = cells.first(std::min(cells.size(), kSliceItems * shards_.size()));
      receive(ask_neighbours(slice), 4 * slice.size(), listener);
      cells = cells.subspan(slice.size());
    }
  }

  /// Settles exactly the vertices whose distance is of `level` or less. The listener hears
  ///   on_open(shard)                          that `level()` has risen, before any offer of it;
  ///   on_leg(shard, offer, label, same_tree)  of an offer to an unpaid vertex, before it applies;
  ///   on_link(shard, offer)                   of an edge between two trees;
  ///   on_work(arcs)                           now and then, on the calling thread.
  template <typename Listener>
  void advance(Level level, Listener& listener) {
    // What was absorbed goes first, so that the open level is settled before the next one opens.
    settle(listener);
    if (level <= level_) return;
    level_ = level;
    const ShardSet all = ShardSet::first(shards_.size());
    team_.for_each(shards_.size(), [&](std::size_t shard) {
      listener.on_open(shard);
      shards_[shard].frontier.open(level, shards_[shard].bucket);
      settle_bucket(shard);
      send_slice(shard);
    });
    finish_step(all, listener);
    settle(listener);
  }

  /// Frees the queues of a shard, after which the diagram can only be read. They are many and
  /// small, so a large team should do this side by side.
  void drop_queues(std::size_t shard) noexcept;

 private:
  // For each shard: the released vertices, or the parts of long rows, in one slice.
  static constexpr std::size_t kSliceItems = 512;
  static constexpr Vertex kArcsPerPart = 32;

  // A label as it was when the step began.
  struct Sender {
    Weight distance;
    ArcIndex first_arc;
    Vertex degree;
    Vertex vertex;
    Vertex parent;
    std::uint32_t tree : 31;
    std::uint32_t paid : 1;
  };

  struct alignas(64) Shard {
    Frontier frontier;
    std::vector<Vertex> bucket;
    std::vector<Sender> senders;
    std::size_t sent = 0;
    std::vector<Sender> hubs;  // Those of the bucket whose rows all the shards share.
    std::vector<Offer> asked;
    std::size_t reopened = 0;  // How often a settled label has fallen.
  };

  // What the calling thread needs of a shard between two forks. These lie side by side, so that it
  // reads a few cache lines and not a few for each shard.
  struct Outlook {
    Priority next_bucket = kNoPriority;
    std::uint32_t waiting = 0;  // The vertices in that bucket.
    std::uint32_t slice_arcs = 0;
    bool has_unsent = false;
    bool has_hubs = false;
  };

  // The shards that have vertices in a bucket, and how many those are.
  struct Step {
    ShardSet shards;
    std::size_t waiting = 0;
    Priority bucket = kNoPriority;
  };

  // The steps in a row that have had the same bucket.
  struct Streak {
    Priority bucket = kNoPriority;
    std::size_t steps = 0;
    std::size_t reopened_before = 0;
  };

  // Neighbours often have close numbers, so shards own stripes. Hubs tend to come first, and would
  // all fall to one shard, so the first stripes are one cache line wide.
  [[nodiscard]] std::size_t owner(Vertex v) const noexcept {
    constexpr Vertex kFinelyStriped = 4096;
    return stripe_owners_[(v >> (v < kFinelyStriped ? 1 : 7)) % stripe_owners_.size()];
  }

  static Label unreached(Weight weight) noexcept {
    return {kInfinity, weight, kInfinity, kNoVertex, 0, 0, Label::kImproved};
  }

  template <typename Item, typename Post>
  ShardSet post_in_shares(std::span<Item> items, const Post& post);
  void make_sources(ShardSet senders, std::size_t count);
  void forget(std::span<const Vertex> vertices);
  ShardSet ask_neighbours(std::span<const Vertex> vertices);

  void update_outlook(std::size_t shard) noexcept;
  [[nodiscard]] Step next_step() const noexcept;
  [[nodiscard]] bool churns(Streak& streak, Priority bucket) const noexcept;
  void start_step(const Step& step);
  std::size_t settle_bucket(std::size_t number);
  void send_slice(std::size_t number);
  void send(std::span<const Sender> senders, Mail<Offer>::Outbox& outbox) const;
  [[nodiscard]] std::vector<Sender> cut_rows_of_hubs(ShardSet shards);
  ShardSet send_in_shares(std::span<const Sender> senders);

  template <typename Listener>
  void settle(Listener& listener) {
    Streak streak;
    for (Step step = next_step(); step.waiting > 0; step = next_step()) {
      if (churns(streak, step.bucket)) {
        settle_in_order(step.bucket, listener);
      } else {
        start_step(step);
        finish_step(step.shards, listener);
      }
    }
  }

  // On one thread, and by the lowest vertex among equals, so the shards make no difference.
  template <typename Listener>
  void settle_in_order(Priority bucket, Listener& listener) {
    MinHeap<std::pair<Weight, Vertex>> heap;
    const auto take_over = [&](Shard& shard) {
      if (shard.frontier.next_bucket() > bucket) return;
      shard.frontier.pop(bucket, shard.bucket);
      for (const Vertex v : shard.bucket) heap.push({labels_[v].distance(), v}, v);
      shard.bucket.clear();
    };
    std::ranges::for_each(shards_, take_over);
    while (!heap.empty()) {
      const Vertex v = heap.pop().item;
      Label& label = labels_[v];
      if (label.state == Label::kSettled || !shards_.front().frontier.reaches(label.distance()))
        continue;
      label.state = Label::kSettled;
      Offer offer{.tail = v, .tree = trees_.find(label.site), .tail_paid = label.paid != 0};
      for (ArcIndex arc = graph_.offsets[v]; arc < graph_.offsets[v + 1]; ++arc) {
        offer.head = graph_.heads[arc];
        if (offer.head == label.parent) continue;
        offer.leg = label.distance() + graph_.edge_weights[arc];
        apply(owner(offer.head), offer, listener);
        take_over(shards_[owner(offer.head)]);
      }
      listener.on_work(graph_.offsets[v + 1] - graph_.offsets[v]);
    }
    for (std::size_t shard = 0; shard < shards_.size(); ++shard) update_outlook(shard);
  }

  // Once `shards` have sent their first slices of a bucket. Slices keep the offers in cache.
  template <typename Listener>
  void finish_step(ShardSet shards, Listener& listener) {
    for (ShardSet senders = shards; !senders.empty();) {
      ShardSet unfinished;
      std::size_t arcs = 0;
      senders.for_each([&](std::size_t shard) {
        arcs += outlooks_[shard].slice_arcs;
        if (outlooks_[shard].has_unsent) unfinished.insert(shard);
      });
      receive(senders, arcs, listener);
      senders = unfinished;
      senders.for_each(team_, arcs, [&](std::size_t shard) { send_slice(shard); });
    }
    const std::vector<Sender> parts = cut_rows_of_hubs(shards);
    for (std::span rest(parts); !rest.empty();) {
      const auto slice = rest.first(std::min(rest.size(), kSliceItems * shards_.size()));
      receive(send_in_shares(slice), slice.size() * kArcsPerPart, listener);
      rest = rest.subspan(slice.size());
    }
  }

  template <typename Listener>
  void receive(ShardSet senders, std::size_t arcs, Listener& listener) {
    mail_.recipients_of(senders).for_each(team_, arcs / 2, [&](std::size_t shard) {
      mail_.deliver(senders, shard, [&](std::span<const Offer> offers) {
        for_each_prefetched<32>(
            offers, [&](const Offer& offer) { prefetch(&labels_[offer.head]); },
            [&](const Offer& offer) { trees_.prefetch(labels_[offer.head].site); },
            [&](const Offer& offer) { apply(shard, offer, listener); });
      });
      update_outlook(shard);
    });
    listener.on_work(arcs);
  }

  template <typename Listener>
  void apply(std::size_t shard, const Offer& offer, Listener& listener) {
    Label& label = labels_[offer.head];
    if (label.paid) {
      if (offer.tail_paid && trees_.find(label.site) != offer.tree) listener.on_link(shard, offer);
      return;
    }
    const bool same_tree = label.site == offer.tree || trees_.find(label.site) == offer.tree;
    listener.on_leg(shard, offer, label, same_tree);
    if (offer.leg > label.reach) return;

    if (offer.leg < label.reach) {
      const Weight old_distance = label.distance();
      shards_[shard].reopened += std::size_t{label.state != Label::kImproved};
      label.reach = offer.leg;
      label.state = Label::kImproved;
      shards_[shard].frontier.push(offer.head, label.distance(), old_distance);
    } else if (offer.tail == label.parent) {
      // The parent found a nearer tree, and rounding swallowed the gain.
      if (!same_tree && label.state == Label::kSettled) {
        label.state = Label::kRenamed;
        shards_[shard].frontier.push(offer.head, label.distance(), kInfinity);
      }
    } else if (label.state != Label::kImproved || offer.tail > label.parent) {
      return;  // The lower parent wins a tie, unless children may hang on the label: no cycles.
    }
    label.parent = offer.tail;
    label.site = offer.tree & kMaxSites;
  }

  Csr graph_;
  std::span<const Vertex> sites_;
  const Team& team_;
  Levels levels_;
  Level level_ = 0;
  Buffer<Label> labels_;
  mutable SharedSets trees_;  // A find shortens its path.
  std::vector<Shard> shards_;
  std::vector<Outlook> outlooks_;
  Mail<Offer> mail_;
  std::array<std::uint8_t, 1024> stripe_owners_{};
};

}  // namespace orbweave::kernels
