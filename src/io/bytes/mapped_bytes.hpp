// The bytes of one input, in pages of their own. They grow without being copied, and the pages
// that a reader has finished with can go back to the system one by one.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/bytes/file_watch.hpp"

namespace orbweave::io {

/// Takes over the watch on a file that has just been mapped. What it returns is kept for as long as
/// the mapping.
using WatchKeeper = std::shared_ptr<FileWatch> (*)(std::unique_ptr<FileWatch>);

class MappedBytes {
 public:
  /// This many bytes after the end may always be read, and written.
  static constexpr std::size_t kPadding = 32;

  /// No bytes yet. Running out of memory throws std::bad_alloc, here and below.
  MappedBytes() : MappedBytes(0) {}
  /// A private view of a file, which cannot grow. Nothing if its file system cannot map it.
  static std::optional<MappedBytes> map(const Descriptor& file, std::size_t size, std::string name,
                                        WatchKeeper keeper);

  /// Null unless the bytes are a view of a file.
  [[nodiscard]] const std::shared_ptr<FileWatch>& watch() const noexcept { return watch_; }

  [[nodiscard]] std::string_view view() const noexcept { return {pages_.get(), size_}; }
  [[nodiscard]] std::span<char> span() noexcept { return {pages_.get(), size_}; }

  /// Calls `produce(room)`, which fills the start of the span `room` and returns how much it
  /// wrote. Returns the same.
  template <typename Produce>
  std::size_t append(const Produce& produce) {
    const std::size_t count = produce(make_room());
    size_ += count;
    return count;
  }

  /// Adds a newline unless the last byte is one. Call it once, last: it takes from the padding.
  void end_last_line() noexcept;

  /// Frees the whole pages inside `part` of `view()`. What they hold is unspecified afterwards.
  void release(std::string_view part) const noexcept;

 private:
  struct Unmap {
    std::size_t bytes;
    void operator()(char* pages) const noexcept;
  };

  explicit MappedBytes(std::size_t capacity);
  std::span<char> make_room();

  std::unique_ptr<char, Unmap> pages_;
  std::size_t size_ = 0;
  std::shared_ptr<FileWatch> watch_;
};

}  // namespace orbweave::io
