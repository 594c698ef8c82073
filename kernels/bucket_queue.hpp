// A priority queue for small integer priorities that hands out a whole bucket at a time. A push
// takes amortised O(1) and may go below what was popped; a pop scans up to the next bucket in use.
// Memory grows with the spread of the priorities, not with their size.
// Source: Dial, "Shortest-path forest with topological ordering", 1969.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace orbweave::kernels {

using Priority = std::uint32_t;
inline constexpr Priority kNoPriority = std::numeric_limits<Priority>::max();

template <typename Item>
class BucketQueue {
 public:
  /// The lowest priority in the queue, or kNoPriority if it is empty.
  [[nodiscard]] Priority least() const noexcept { return least_; }
  /// How many items have that priority.
  [[nodiscard]] std::size_t least_size() const noexcept {
    return size_ > 0 ? buckets_[least_ - base_].size() : 0;
  }

  void push(Priority priority, const Item& item) {
    if (priority - base_ >= buckets_.size()) [[unlikely]] {
      extend_to(priority);
    }
    std::vector<Item>& bucket = buckets_[priority - base_];
    if (bucket.capacity() == 0) bucket.reserve(kFirstCapacity);
    bucket.push_back(item);
    least_ = std::min(least_, priority);
    ++size_;
  }

  /// Replaces `items` by those of priority `most` or less. Its old memory serves later pushes.
  void pop_up_to(Priority most, std::vector<Item>& items) {
    items.clear();
    while (size_ > 0 && least_ <= most) {
      std::vector<Item>& bucket = buckets_[least_ - base_];
      size_ -= bucket.size();
      if (items.empty()) {
        items.swap(bucket);
      } else {
        items.insert(items.end(), bucket.begin(), bucket.end());
        bucket.clear();
      }
      if (size_ == 0) least_ = kNoPriority;
      while (size_ > 0 && buckets_[least_ - base_].empty()) ++least_;
    }
  }

 private:
  // Growing from one item, a short bucket would spend most of its time in the allocator.
  static constexpr std::size_t kFirstCapacity = 16;

  [[gnu::noinline]] void extend_to(Priority priority) {
    if (size_ == 0) base_ = priority;  // Empty buckets serve any priorities.
    if (priority - base_ < buckets_.size()) return;
    if (priority >= base_) {
      buckets_.resize(std::size_t{priority - base_} + 1);
      return;
    }
    // Doubling downwards keeps a run of falling priorities linear.
    const Priority extra =
        std::min(base_, std::max(base_ - priority, static_cast<Priority>(buckets_.size())));
    buckets_.insert(buckets_.begin(), extra, {});
    base_ -= extra;
  }

  std::vector<std::vector<Item>> buckets_;
  Priority base_ = 0;  // The priority of the first bucket.
  Priority least_ = kNoPriority;
  std::size_t size_ = 0;
};

}  // namespace orbweave::kernels
