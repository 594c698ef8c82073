// The Voronoi diagram of trees that grow and merge, in a graph with weighted vertices.
//
// Each vertex knows its nearest tree and the next vertex on the way there. The diagram is grown
// level by level, only as far as its user needs. When paths join the trees, their vertices become
// sources; labels only fall, so the search resumes from there. Labels rise only where a tree is
// released.
//
// The search is delta-stepping in synchronous steps. Each shard owns some of the vertices. It turns
// those of the current bucket into offers to their neighbours, and then takes in the offers for its
// own. So there are no atomics, all random access is prefetched, and since the outcome of a step
// does not depend on the order of its offers, the labels are the same for any number of shards.
// A step costs O(its arcs); a vertex is expanded again only if its label has fallen.
// Source: Mehlhorn, "A faster approximation algorithm for the Steiner problem in graphs", 1988.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/flat_sets.hpp"
#include "kernels/frontier.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/ratio_scan.hpp"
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
  /// Each pair of shards has a mailbox, so more of them cost more than they gain.
  static constexpr std::size_t kMaxShards = 64;

  /// Each site starts as a tree, numbered by its position. `labels` is uninitialised memory with
  /// one entry for each vertex, which lets the caller place it.
  Voronoi(const Csr& graph, std::span<const Vertex> sites, Levels levels, const Team& team,
          std::size_t shard_count, Buffer<Label> labels);

  [[nodiscard]] const Label& operator[](Vertex v) const noexcept { return labels_[v]; }
  [[nodiscard]] Weight& bound(Vertex v) noexcept { return labels_[v].bound; }
  [[nodiscard]] FlatSets& trees() noexcept { return trees_; }
  [[nodiscard]] const FlatSets& trees() const noexcept { return trees_; }
  [[nodiscard]] const Levels& levels() const noexcept { return levels_; }
  [[nodiscard]] std::size_t shard_count() const noexcept { return shards_.size(); }

  /// The level that the diagram was last advanced to.
  [[nodiscard]] Level level() const noexcept { return level_; }
  /// Nothing changes between `level()` and this one. It is kNoPriority once all is settled.
  [[nodiscard]] Level next_level() const noexcept;

  /// Calls `task(shard)` for each shard: side by side, if there are enough `items` to pay for it.
  template <typename Task>
  void for_each_shard(std::size_t items, const Task& task) const {
    if (items >= kLeastParallelItems) {
      team_.for_each(shards_.size(), task);
      return;
    }
    for (std::size_t shard = 0; shard < shards_.size(); ++shard) task(shard);
  }

  /// Pays for the path from each of `ends` to its tree, which takes the path in. Empties `ends`.
  void absorb_paths(std::vector<Vertex>& ends);

  /// The vertices of some trees, and those whose nearest tree is one of them.
  [[nodiscard]] std::vector<Vertex> cells_of(std::span<const std::uint32_t> trees) const;

  /// Takes whole cells out of the diagram, and has their neighbours make offers for them again.
  /// Their paid vertices stay free, but are sources no longer. The listener is as below.
  template <typename Listener>
  void release(std::span<const Vertex> cells, Listener& listener) {
    for (const Vertex v : cells) labels_[v] = unreached(labels_[v].weight);
    constexpr std::size_t kSliceVertices = 512;
    while (!cells.empty()) {
      const auto slice = cells.first(std::min(cells.size(), kSliceVertices * shards_.size()));
      for_each_shard(slice.size(), [&](std::size_t shard) { ask_neighbours(shard, slice); });
      for_each_shard(slice.size(), [&](std::size_t shard) { receive(shard, listener); });
      listener.on_work(slice.size());
      cells = cells.subspan(slice.size());
    }
  }

  /// Settles exactly the vertices whose distance is of `level` or less. The listener hears
  ///   on_leg(shard, offer, label, same_tree)  of an offer to an unpaid vertex, before it applies;
  ///   on_link(shard, offer)                   of an edge between two trees;
  ///   on_work(arcs)                           now and then, on the calling thread.
  template <typename Listener>
  void advance(Level level, Listener& listener) {
    // What was absorbed goes first, so that the open level is settled before the next one opens.
    settle(listener);
    if (level <= level_) return;
    step(open(level), listener);
    settle(listener);
  }

 private:
  static constexpr std::size_t kLeastParallelItems = 64;
  // Neighbours often have close numbers, but so do hubs.
  static constexpr unsigned kStripeBits = 7;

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

  struct alignas(64) Mailbox {
    std::vector<Offer> offers;
  };

  struct alignas(64) Shard {
    Frontier frontier;
    std::vector<Vertex> bucket;
    std::vector<Sender> senders;
    std::size_t sent = 0;
    std::size_t slice_arcs = 0;
    std::vector<Mailbox> outboxes;  // One for each shard.
  };

  [[nodiscard]] std::size_t owner(Vertex v) const noexcept {
    return stripe_owners_[(v >> kStripeBits) % stripe_owners_.size()];
  }

  static Label unreached(Weight weight) noexcept {
    return {kInfinity, weight, kInfinity, kNoVertex, 0, 0, Label::kImproved};
  }

  void make_source(Vertex v);
  std::size_t open(Level level);
  std::size_t take_bucket();
  void settle_bucket(Shard& shard);
  void send_slice(Shard& shard);
  void ask_neighbours(std::size_t shard, std::span<const Vertex> vertices);

  template <typename Listener>
  void settle(Listener& listener) {
    while (const std::size_t waiting = take_bucket()) step(waiting, listener);
  }

  // Expands the shards' buckets: in slices, so that the offers stay in cache.
  template <typename Listener>
  void step(std::size_t waiting, Listener& listener) {
    for (bool more = waiting > 0; more;) {
      for_each_shard(waiting, [&](std::size_t shard) { send_slice(shards_[shard]); });
      std::size_t arcs = 0;
      more = false;
      for (const Shard& shard : shards_) {
        arcs += shard.slice_arcs;
        more |= shard.sent < shard.senders.size();
      }
      // A few hubs make many offers.
      for_each_shard(std::max(waiting, arcs / 4),
                     [&](std::size_t shard) { receive(shard, listener); });
      listener.on_work(arcs);
    }
  }

  template <typename Listener>
  void receive(std::size_t shard, Listener& listener) {
    for (const Shard& sender : shards_) {
      for_each_prefetched<32>(
          sender.outboxes[shard].offers,
          [&](const Offer& offer) { prefetch(&labels_[offer.head]); },
          [&](const Offer& offer) { apply(shard, offer, listener); });
    }
  }

  template <typename Listener>
  void apply(std::size_t shard, const Offer& offer, Listener& listener) {
    Label& label = labels_[offer.head];
    if (label.paid) {
      if (offer.tail_paid && trees_.find(label.site) != offer.tree) listener.on_link(shard, offer);
      return;
    }
    const bool same_tree = trees_.find(label.site) == offer.tree;
    listener.on_leg(shard, offer, label, same_tree);
    if (offer.leg > label.reach) return;

    if (offer.leg < label.reach) {
      const Weight old_distance = label.distance();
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
  FlatSets trees_;
  std::vector<Shard> shards_;
  std::array<std::uint8_t, 1024> stripe_owners_{};
};

}  // namespace orbweave::kernels
