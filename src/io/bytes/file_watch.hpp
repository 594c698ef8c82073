// Tells whether an open file has been written to. The pages of a mapped file follow the file, so
// whatever was computed from them since is void. To give the file's name to another, as `mv` does,
// harms nothing, and is no change.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/bytes/descriptor.hpp"

namespace orbweave::io {

class FileWatch {
 public:
  /// Follows the file's name in a message.
  static constexpr std::string_view kHasChanged =
      "the file changed while it was in use; to replace an input during a run, write a new file "
      "and rename it";

  /// `pages` are where the file is mapped, if it is.
  FileWatch(const Descriptor& file, std::string name, std::string_view pages = {});

  [[nodiscard]] const std::string& name() const noexcept { return name_; }
  [[nodiscard]] bool covers(const void* address) const noexcept;

  /// Gives the checksum of the file from `offset` on. It decides where the file's times leave a
  /// doubt: a writer can set them back, and some file systems keep only whole seconds.
  void expect_checksum(std::uint32_t offset, std::uint32_t checksum) noexcept;

  /// Any thread may ask, and so may a signal handler.
  [[nodiscard]] bool has_changed() const noexcept;

 private:
  struct Version {
    std::int64_t size;
    std::int64_t written;  ///< In nanoseconds, as the next.
    /// No writer can set it back, but a new name, owner or mode moves it too. Nothing if a write
    /// now would leave it as it is.
    std::optional<std::int64_t> touched;
  };
  struct alignas(std::uint64_t) Expected {
    std::uint32_t offset;
    std::uint32_t checksum;
  };
  static constexpr Expected kNoChecksum = {UINT32_MAX, 0};

  [[nodiscard]] std::optional<Version> version() const noexcept;

  Descriptor file_;
  std::string name_;
  std::string_view pages_;
  Version first_{};
  std::atomic<Expected> expected_ = kNoChecksum;
  /// The value of `Version::touched` at which the content was last known to be the same.
  mutable std::atomic<std::int64_t> last_intact_;
};

}  // namespace orbweave::io
