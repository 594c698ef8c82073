// A graph search waits for memory, not for the processor. A loop that knows its next items asks for
// their data early, and so has many loads in flight where a plain loop has one.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace orbweave::kernels {

template <typename T>
void prefetch(const T* address) noexcept {
  __builtin_prefetch(address);
  // GCC takes a function that only prefetches to have no effect, and may drop the calls to it.
  asm volatile("");
}

/// Asks to own the memory `Lead` items after `next`, which may lie past the end of its array.
template <std::size_t Lead, typename T>
void prefetch_to_write(T* next) noexcept {
#ifdef __x86_64__
  // Without a flag that names a processor, the compiler would ask only to read.
  asm volatile("prefetchw %c1(%0)" : : "r"(next), "i"(Lead * sizeof(T)));
#else
  __builtin_prefetch(
      reinterpret_cast<void*>(reinterpret_cast<std::uintptr_t>(next) + Lead * sizeof(T)), /*rw=*/1);
#endif
}

/// Calls `body(item)` for each item in order, and `fetch(item)` some items before that.
template <std::size_t Lead = 16, typename Items, typename Fetch, typename Body>
void for_each_prefetched(Items&& items, const Fetch& fetch, const Body& body) {
  const std::size_t size = std::size(items);
  auto* const first = std::data(items);
  for (std::size_t index = 0; index < std::min(size, Lead); ++index) fetch(first[index]);
  for (std::size_t index = 0; index < size; ++index) {
    if (index + Lead < size) fetch(first[index + Lead]);
    body(first[index]);
  }
}

/// The same where one miss leads to another: `follow(item)` comes halfway between the two.
template <std::size_t Lead = 16, typename Items, typename Fetch, typename Follow, typename Body>
void for_each_prefetched(Items&& items, const Fetch& fetch, const Follow& follow,
                         const Body& body) {
  const std::size_t size = std::size(items);
  auto* const first = std::data(items);
  for (std::size_t index = 0; index < std::min(size, Lead); ++index) fetch(first[index]);
  for (std::size_t index = 0; index < std::min(size, Lead / 2); ++index) follow(first[index]);
  for (std::size_t index = 0; index < size; ++index) {
    if (index + Lead < size) fetch(first[index + Lead]);
    if (index + Lead / 2 < size) follow(first[index + Lead / 2]);
    body(first[index]);
  }
}

}  // namespace orbweave::kernels
