// Loops, reductions and sorting over a Team. A range is cut into blocks whose bounds do not depend
// on the team, and partial results are combined in block order, so even a floating-point sum is
// the same at any thread count.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <functional>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {

/// Long enough to hide the cost of a task, and short enough to balance the load.
inline constexpr std::size_t kBlockSize = std::size_t{1} << 14;

/// For items that each wait for memory or take a search. Long blocks of 10^5 of those would leave
/// most of a large team idle.
inline constexpr std::size_t kShortBlockSize = 512;

constexpr std::size_t block_count(std::size_t size, std::size_t block_size = kBlockSize) {
  return (size + block_size - 1) / block_size;
}

/// Calls `body(begin, end)` for each block of 0 to `size`.
template <std::size_t BlockSize = kBlockSize, typename Body>
void for_blocks(const Team& team, std::size_t size, const Body& body) {
  team.for_each(block_count(size, BlockSize), [&](std::size_t block) {
    body(block * BlockSize, std::min(size, (block + 1) * BlockSize));
  });
}

/// Calls `body(index)` for each index from 0 to `size`.
template <std::size_t BlockSize = kBlockSize, typename Body>
void for_indices(const Team& team, std::size_t size, const Body& body) {
  for_blocks<BlockSize>(team, size, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) body(index);
  });
}

/// Folds `value(index)` over 0 to `size`.
template <typename T, typename Value, typename Combine = std::plus<>>
T reduce(const Team& team, std::size_t size, T identity, const Value& value, Combine combine = {}) {
  struct Partial {  // Keeps std::vector<bool> from packing two threads' results into one word.
    T total;
  };
  std::vector<Partial> partials(block_count(size), Partial{identity});
  for_blocks(team, size, [&](std::size_t begin, std::size_t end) {
    T total = identity;
    for (std::size_t index = begin; index < end; ++index) total = combine(total, value(index));
    partials[begin / kBlockSize].total = total;
  });
  T total = identity;
  for (const Partial& partial : partials) total = combine(total, partial.total);
  return total;
}

/// An array of `size` items, each of which is `value(index)`. The team takes its page faults.
template <typename T, typename Value>
PageVector<T> tabulate(const Team& team, std::size_t size, const Value& value) {
  PageVector<T> items(size);
  for_indices(team, size, [&](std::size_t index) { items[index] = value(index); });
  return items;
}

/// The same with `value` in every place.
template <typename T>
PageVector<T> filled(const Team& team, std::size_t size, T value) {
  return tabulate<T>(team, size, [value](std::size_t /*index*/) { return value; });
}

/// Replaces each count by the sum of those before it, and returns the sum of all.
template <typename T>
T exclusive_scan(const Team& team, std::span<T> counts) {
  const auto scan = [](std::span<T> part, T total) {
    for (T& count : part) total += std::exchange(count, total);
    return total;
  };
  if (team.size() == 1 || counts.size() <= kBlockSize) return scan(counts, 0);
  std::vector<T> starts(block_count(counts.size()));
  for_blocks(team, counts.size(), [&](std::size_t begin, std::size_t end) {
    starts[begin / kBlockSize] = std::reduce(counts.data() + begin, counts.data() + end);
  });
  const T total = scan(starts, 0);
  for_blocks(team, counts.size(), [&](std::size_t begin, std::size_t end) {
    scan(counts.subspan(begin, end - begin), starts[begin / kBlockSize]);
  });
  return total;
}

/// `std::vector<T>(size)`, for a list that has to be of that type. One thread must clear it, but
/// most of that time would go to page faults, and the team takes those first.
template <typename T>
std::vector<T> cleared_vector(const Team& team, std::size_t size) {
  constexpr std::size_t kPage = 4096;
  constexpr std::size_t kStretch = 16 * kPage;
  std::vector<T> items;
  items.reserve(size);
  const std::size_t bytes = team.size() > 1 ? size * sizeof(T) : 0;
  auto* const storage = reinterpret_cast<volatile unsigned char*>(items.data());
  team.for_each(bytes / kStretch, [&](std::size_t stretch) {
    for (std::size_t at = 0; at < kStretch; at += kPage) storage[stretch * kStretch + at] = 0;
  });
  items.resize(size);
  return items;
}

/// The parts one after another, in a std::vector or a PageVector. The latter need not be cleared.
template <typename Vector, typename T>
Vector concatenate(const Team& team, std::vector<std::vector<T>> parts) {
  constexpr bool kIsStandard = std::is_same_v<Vector, std::vector<T>>;
  if constexpr (kIsStandard) {
    if (parts.size() == 1) return std::move(parts.front());
  }
  std::vector<std::size_t> starts{0};
  for (const std::vector<T>& part : parts) starts.push_back(starts.back() + part.size());
  Vector all;
  if constexpr (kIsStandard) {
    all = cleared_vector<T>(team, starts.back());
  } else {
    all.resize(starts.back());
  }
  (all.size() > 4 * kShortBlockSize ? team : kOneThread)
      .for_each(parts.size(), [&](std::size_t index) {
        std::vector<T> part = std::move(parts[index]);
        std::ranges::move(part, all.data() + starts[index]);
      });
  return all;
}

/// What `emit(begin, end, out)` appends to the vector `out` for each block of `block_size` indices
/// from 0 to `size`, in order. Blocks may be short where an index stands for much work.
template <typename T, typename Vector = std::vector<T>, typename Emit>
Vector collect_blocks(const Team& team, std::size_t size, std::size_t block_size,
                      const Emit& emit) {
  std::vector<std::vector<T>> parts(block_count(size, block_size));
  team.for_each(parts.size(), [&](std::size_t block) {
    std::vector<T> part;
    emit(block * block_size, std::min(size, (block + 1) * block_size), part);
    parts[block] = std::move(part);
  });
  return concatenate<Vector>(team, std::move(parts));
}

/// What `emit(index, out)` appends to the vector `out` for each index from 0 to `size`, in order.
template <typename T, typename Vector = std::vector<T>, typename Emit>
Vector collect(const Team& team, std::size_t size, const Emit& emit,
               std::size_t block_size = kBlockSize) {
  return collect_blocks<T, Vector>(team, size, block_size,
                                   [&](std::size_t begin, std::size_t end, std::vector<T>& out) {
                                     for (std::size_t index = begin; index < end; ++index)
                                       emit(index, out);
                                   });
}

/// The same in short blocks.
template <typename T, typename Vector = std::vector<T>, typename Emit>
Vector collect_short(const Team& team, std::size_t size, const Emit& emit) {
  return collect<T, Vector>(team, size, emit, kShortBlockSize);
}

/// The indices from 0 to `size` for which `holds(index)`, as numbers of type T.
template <typename T, typename Vector = std::vector<T>, typename Holds>
Vector indices_where(const Team& team, std::size_t size, const Holds& holds) {
  return collect<T, Vector>(team, size, [&](std::size_t index, std::vector<T>& out) {
    if (holds(static_cast<T>(index))) out.push_back(static_cast<T>(index));
  });
}

/// Lowers a number that the tasks of a fork share, and says whether it did. The outcome does not
/// depend on their order, so a contest that is settled in this way is deterministic.
template <typename T>
bool write_min(T& shared, std::type_identity_t<T> value) noexcept {
  const std::atomic_ref<T> number(shared);
  for (T known = number.load(std::memory_order_relaxed); value < known;) {
    if (number.compare_exchange_weak(known, value, std::memory_order_relaxed)) return true;
  }
  return false;
}

/// For a value that other tasks of the fork may write, and whose order does not matter.
template <typename T>
[[nodiscard]] T load_relaxed(T& shared) noexcept {
  return std::atomic_ref(shared).load(std::memory_order_relaxed);
}
template <typename T>
void store_relaxed(T& shared, std::type_identity_t<T> value) noexcept {
  std::atomic_ref(shared).store(value, std::memory_order_relaxed);
}

/// Scratch memory for each lane of `Team::for_each_in_order`. A lane makes its own when it first
/// needs it. No result may depend on what an earlier task has left there.
template <typename T>
class PerLane {
 public:
  explicit PerLane(const Team& team) : slots_(team.size()) {}

  /// The arguments are those of T's constructor.
  template <typename... Arguments>
  T& get(std::size_t lane, Arguments&&... arguments) {
    std::optional<T>& scratch = slots_[lane].scratch;
    return scratch ? *scratch : scratch.emplace(std::forward<Arguments>(arguments)...);
  }

 private:
  struct alignas(64) Slot {
    std::optional<T> scratch;
  };
  std::vector<Slot> slots_;
};

/// How many of the first `count` items of a stable merge come from `left`.
template <typename T, typename Less>
std::size_t merge_split(std::span<T> left, std::span<T> right, std::size_t count,
                        const Less& less) {
  std::size_t low = count - std::min(count, right.size());
  for (std::size_t high = std::min(count, left.size()); low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (less(right[count - middle - 1], left[middle])) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

/// A stable merge sort: one run for each thread, then merges in pairs. Each merge is cut into as
/// many equal pieces as it has runs, so the last one keeps the team as busy as the first.
/// Source: Odeh, Green, Mwassi, Shmueli and Birk, "Merge path", 2012.
template <typename T, typename Less = std::less<>>
void sort(const Team& team, std::span<T> items, Less less = {}) {
  constexpr std::size_t kLeastRun = kBlockSize / 8;
  const std::size_t runs = std::clamp<std::size_t>(items.size() / kLeastRun, 1, team.size());
  if (runs == 1) return std::stable_sort(items.begin(), items.end(), less);
  const auto start = [&](std::size_t run) { return items.size() * std::min(run, runs) / runs; };
  const auto slice = [&](std::span<T> all, std::size_t first, std::size_t last) {
    return all.subspan(start(first), start(last) - start(first));
  };

  Buffer<std::byte> memory(items.size_bytes());
  std::span<T> from = items;
  std::span<T> to(reinterpret_cast<T*>(memory.data()), items.size());
  static_assert(std::is_trivially_destructible_v<T>);
  // Each round of merges changes sides, and the last must end in `items`.
  const bool starts_aside = std::bit_width(runs - 1) % 2 == 1;
  team.for_each(runs, [&](std::size_t run) {
    const std::span<T> own = slice(from, run, run + 1);
    std::stable_sort(own.begin(), own.end(), less);
    std::uninitialized_copy(own.begin(), own.end(), slice(to, run, run + 1).begin());
  });
  if (starts_aside) std::swap(from, to);
  for (std::size_t width = 1; width < runs; width *= 2, std::swap(from, to)) {
    team.for_each(runs, [&](std::size_t piece) {
      const std::size_t first = piece - piece % (2 * width);
      const std::span<T> left = slice(from, first, first + width);
      const std::span<T> right = slice(from, first + width, first + 2 * width);
      const std::size_t begin = start(piece) - start(first);
      const std::size_t end = start(piece + 1) - start(first);
      const std::size_t left_begin = merge_split(left, right, begin, less);
      const std::size_t left_end = merge_split(left, right, end, less);
      std::merge(left.data() + left_begin, left.data() + left_end,
                 right.data() + (begin - left_begin), right.data() + (end - left_end),
                 to.data() + start(piece), less);
    });
  }
}

}  // namespace orbweave::kernels
