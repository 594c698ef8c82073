// A queue of items by their yields, which are small integers, highest first. Each yield has a
// doubly linked list in one flat array, so an update takes O(1) and allocates nothing. The scan
// down to the highest list in use is paid for by the updates that raised it.
//
// An item may wait under more than its yield, and is moved when it reaches the top. So a greedy
// whose yields mostly fall need only count them down, and touches no list for that.
// Source: Guha and Khuller, "Approximation algorithms for connected dominating sets", 1998,
// section 2.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "kernels/buffer.hpp"
#include "kernels/prefetch.hpp"
#include "orbweave/types.hpp"

namespace orbweave::kernels {

using Yield = std::uint32_t;

class YieldQueue {
 public:
  /// Which of the items that were set to one yield comes first. One that `top` moves down goes
  /// before them all.
  enum Ties : std::uint8_t { kOldest, kNewest };

  /// The items are the numbers below `item_count`. None waits at first.
  YieldQueue(Vertex item_count, Yield most_yield, Ties ties)
      : nodes_(item_count), lists_(std::size_t{most_yield} + 1), ties_(ties) {
    std::ranges::fill(nodes_.span(), Node{});
    std::ranges::fill(lists_.span(), List{});
  }

  /// What an item waits under, or 0 if it does not wait.
  [[nodiscard]] Yield key(Vertex item) const noexcept { return nodes_[item].key; }

  void prefetch(Vertex item) const noexcept { kernels::prefetch(&nodes_[item]); }

  /// Files an item under its yield or more. 0 takes it out.
  void set(Vertex item, Yield key) noexcept { move(item, key, ties_ == kNewest); }

  /// An item of the highest yield, which stays in the queue; or kNoVertex if all yields are
  /// below `least`, which must be 1 or more.
  /// `yield_of(item)` gives the yield, or any bound on it that is below the item's key.
  template <typename YieldOf>
  [[nodiscard]] Vertex top(const YieldOf& yield_of, std::uint64_t least = 1) {
    while (highest_ >= least) {
      const Vertex item = lists_[highest_].first;
      if (item == kNoVertex) {
        --highest_;
      } else if (const Yield yield = yield_of(item); yield < highest_) {
        move(item, yield, /*to_front=*/true);
      } else {
        return item;
      }
    }
    return kNoVertex;
  }

 private:
  struct Node {
    Vertex previous = kNoVertex;
    Vertex next = kNoVertex;
    Yield key = 0;
  };
  struct List {
    Vertex first = kNoVertex;
    Vertex last = kNoVertex;
  };

  void move(Vertex item, Yield key, bool to_front) noexcept {
    Node& node = nodes_[item];
    if (node.key > 0) {
      after(node.previous, node.key) = node.next;
      before(node.next, node.key) = node.previous;
    }
    node.key = key;
    if (key == 0) return;
    node.previous = to_front ? kNoVertex : lists_[key].last;
    node.next = to_front ? lists_[key].first : kNoVertex;
    after(node.previous, key) = item;
    before(node.next, key) = item;
    highest_ = std::max(highest_, key);
  }

  Vertex& after(Vertex item, Yield key) noexcept {
    return item == kNoVertex ? lists_[key].first : nodes_[item].next;
  }
  Vertex& before(Vertex item, Yield key) noexcept {
    return item == kNoVertex ? lists_[key].last : nodes_[item].previous;
  }

  Buffer<Node> nodes_;
  Buffer<List> lists_;
  Ties ties_;
  Yield highest_ = 0;  // No list above it is in use.
};

}  // namespace orbweave::kernels
