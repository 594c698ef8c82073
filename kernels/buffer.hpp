// A fixed-size array for data as large as the graph. Unlike std::vector it is not initialised, so
// the threads that fill it also take its page faults; and it asks for huge pages, without which
// random access spends much of its time on address translation.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace orbweave::kernels {

/// Returns memory for `count` items, aligned to a cache line at least, or throws std::bad_alloc.
void* allocate_pages(std::size_t count, std::size_t item_size);
void free_pages(void* memory, std::size_t bytes) noexcept;

template <typename T>
  requires std::is_trivially_copyable_v<T>
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t size)
      : items_(static_cast<T*>(allocate_pages(size, sizeof(T))), Release{size}) {}

  [[nodiscard]] std::size_t size() const noexcept { return items_ ? items_.get_deleter().size : 0; }
  [[nodiscard]] T* data() noexcept { return items_.get(); }
  [[nodiscard]] const T* data() const noexcept { return items_.get(); }
  [[nodiscard]] std::span<T> span() noexcept { return {data(), size()}; }
  [[nodiscard]] std::span<const T> span() const noexcept { return {data(), size()}; }
  T& operator[](std::size_t index) noexcept { return data()[index]; }
  const T& operator[](std::size_t index) const noexcept { return data()[index]; }

 private:
  struct Release {
    std::size_t size;
    void operator()(T* items) const noexcept { free_pages(items, size * sizeof(T)); }
  };

  std::unique_ptr<T, Release> items_;
};

/// Takes its memory as a Buffer does, and leaves new items uninitialised unless they get a value.
template <typename T>
  requires std::is_trivially_copyable_v<T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <typename Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) noexcept {}

  [[nodiscard]] T* allocate(std::size_t count) {
    return static_cast<T*>(allocate_pages(count, sizeof(T)));
  }
  void deallocate(T* items, std::size_t count) noexcept { free_pages(items, count * sizeof(T)); }
  void construct(T* item) noexcept { ::new (static_cast<void*>(item)) T; }

  friend bool operator==(const PageAllocator&, const PageAllocator&) = default;
};

/// A Buffer that can grow.
template <typename T>
using PageVector = std::vector<T, PageAllocator<T>>;

}  // namespace orbweave::kernels
