// The numbers from 0 up, grouped by a small key: a counting sort, in linear time. Each group
// ascends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace orbweave::kernels {

class Groups {
 public:
  /// Sorts the numbers below `size` by `key_of(number)`, and leaves out those whose key is
  /// `group_count` or more. It reuses its memory.
  template <typename KeyOf>
  void assign(std::size_t size, std::size_t group_count, const KeyOf& key_of) {
    starts_.assign(group_count + 2, 0);
    for (std::uint32_t number = 0; number < size; ++number) {
      if (const std::size_t key = key_of(number); key < group_count) ++starts_[key + 2];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    members_.resize(starts_.back());
    for (std::uint32_t number = 0; number < size; ++number) {
      if (const std::size_t key = key_of(number); key < group_count) {
        members_[starts_[key + 1]++] = number;
      }
    }
    starts_.pop_back();
  }

  [[nodiscard]] std::size_t count() const noexcept { return starts_.size() - 1; }

  /// The groups from `first` to before `last`, one after the other.
  [[nodiscard]] std::span<const std::uint32_t> range(std::size_t first, std::size_t last) const {
    return std::span(members_).subspan(starts_[first], starts_[last] - starts_[first]);
  }
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t key) const {
    return range(key, key + 1);
  }

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> members_;
};

}  // namespace orbweave::kernels
