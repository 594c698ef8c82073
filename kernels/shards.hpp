// Work that is split by who owns the data. Each shard owns some of the vertices and alone writes to
// them; what it has for another's vertices, it posts. A set of shards is one word, so a step in
// which few shards have work costs nothing for the others.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/prefetch.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {

/// Each pair of shards has a mailbox, so more of them cost more than they gain.
inline constexpr std::size_t kMaxShards = 64;

class ShardSet {
 public:
  /// The shards below `count`.
  [[nodiscard]] static ShardSet first(std::size_t count) noexcept {
    ShardSet set;
    if (count > 0) set.bits_ = ~std::uint64_t{0} >> (kMaxShards - count);
    return set;
  }

  [[nodiscard]] bool empty() const noexcept { return bits_ == 0; }
  [[nodiscard]] bool contains(std::size_t shard) const noexcept {
    return (bits_ >> shard & 1) != 0;
  }
  void insert(std::size_t shard) noexcept { bits_ |= std::uint64_t{1} << shard; }
  void insert(ShardSet others) noexcept { bits_ |= others.bits_; }

  /// Calls `task(shard)` for each member, in ascending order.
  template <typename Task>
  void for_each(const Task& task) const {
    for (std::uint64_t rest = bits_; rest != 0; rest &= rest - 1)
      task(static_cast<std::size_t>(std::countr_zero(rest)));
  }

  /// The same side by side, if that pays for a fork. They have `items` of work between them, each
  /// about a cache miss or two, and to turn to a shard costs a few more.
  template <typename Task>
  void for_each(const Team& team, std::size_t items, const Task& task) const {
    if (!is_worth_a_fork(items)) return for_each(task);
    std::array<std::uint8_t, kMaxShards> members{};
    std::size_t count = 0;
    for_each([&](std::size_t shard) { members[count++] = static_cast<std::uint8_t>(shard); });
    const std::size_t tasks = std::min(count, work_of(items) / kLeastItemsPerTask);
    team.for_each(tasks, [&](std::size_t first) {
      for (std::size_t index = first; index < count; index += tasks) task(members[index]);
    });
  }

  [[nodiscard]] bool is_worth_a_fork(std::size_t items) const noexcept {
    return work_of(items) >= kItemsPerFork;
  }

 private:
  static constexpr std::size_t kItemsPerFork = 64;
  static constexpr std::size_t kItemsPerShard = 3;
  static constexpr std::size_t kLeastItemsPerTask = 16;

  [[nodiscard]] std::size_t work_of(std::size_t items) const noexcept {
    return items + kItemsPerShard * static_cast<std::size_t>(std::popcount(bits_));
  }

  std::uint64_t bits_ = 0;
};

/// The shards post in one fork, and take delivery in the next.
template <typename Item>
class Mail {
  struct alignas(64) Box {
    std::vector<Item> items;
  };

 public:
  /// What one shard sends. That replaces what it sent before, and goes out when this ends.
  class Outbox {
   public:
    Outbox(Mail& mail, std::size_t sender)
        : boxes_(&mail.box(sender, 0)), sent_to_(mail.recipients_[sender]) {
      sent_to_.for_each([&](std::size_t shard) { boxes_[shard].items.clear(); });
    }
    Outbox(const Outbox&) = delete;
    Outbox& operator=(const Outbox&) = delete;
    ~Outbox() { sent_to_ = recipients_; }

    void post(std::size_t recipient, const Item& item) {
      std::vector<Item>& items = boxes_[recipient].items;
      // Another core has read these lines since they were last written, and must give them up.
      prefetch_to_write<24>(items.data() + items.size());
      items.push_back(item);
      recipients_.insert(recipient);
    }

   private:
    Box* boxes_;
    ShardSet& sent_to_;
    ShardSet recipients_;
  };

  explicit Mail(std::size_t shard_count)
      : boxes_(shard_count * shard_count), bundles_(shard_count), recipients_(shard_count) {}

  /// Frees what one shard holds.
  void drop(std::size_t shard) noexcept {
    for (std::size_t other = 0; other < bundles_.size(); ++other) box(shard, other) = {};
    bundles_[shard] = {};
  }

  [[nodiscard]] ShardSet recipients_of(ShardSet senders) const noexcept {
    ShardSet all;
    senders.for_each([&](std::size_t sender) { all.insert(recipients_[sender]); });
    return all;
  }

  /// Calls `take(items)` until `recipient` has had all that `senders` posted to it. Short lists
  /// come bundled, so that `take` can look far enough ahead to prefetch.
  template <typename Take>
  void deliver(ShardSet senders, std::size_t recipient, const Take& take) {
    constexpr std::size_t kLeastUnbundled = 128;
    if (bundles_.size() == 1) return take(std::span<const Item>(boxes_.front().items));
    ShardSet writers;
    senders.for_each([&](std::size_t sender) {
      if (!recipients_[sender].contains(recipient)) return;
      writers.insert(sender);
      prefetch(box(sender, recipient).items.data());
    });
    std::vector<Item>& bundle = bundles_[recipient].items;
    bundle.clear();
    writers.for_each([&](std::size_t sender) {
      const std::vector<Item>& items = box(sender, recipient).items;
      if (items.size() >= kLeastUnbundled) return take(std::span(items));
      bundle.insert(bundle.end(), items.begin(), items.end());
    });
    take(std::span<const Item>(bundle));
  }

 private:
  Box& box(std::size_t sender, std::size_t recipient) noexcept {
    return boxes_[sender * bundles_.size() + recipient];
  }

  std::vector<Box> boxes_;
  std::vector<Box> bundles_;
  std::vector<ShardSet> recipients_;
};

}  // namespace orbweave::kernels
