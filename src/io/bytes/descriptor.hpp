// An open file. Failed system calls throw std::system_error; InputText and OutputFile turn that
// into an InputError with the name that the user knows.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

namespace orbweave::io {

/// Throws `errno` as a std::system_error.
[[noreturn]] void throw_errno();

/// Makes a new name last through a crash, where the system allows that.
void sync_folder_of(const std::filesystem::path& file);

class Descriptor {
 public:
  Descriptor() = default;
  /// `flags` are those of open(2).
  static Descriptor open(const std::filesystem::path& file, int flags);
  /// A second descriptor for an open stream, so that closing it leaves the first one open.
  static Descriptor duplicate(int number);

  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, kClosed)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int number() const noexcept { return number_; }
  /// The size of a regular file that stands at its start, and nothing for any other stream.
  [[nodiscard]] std::optional<std::size_t> mappable_size() const;

  /// Returns how many bytes it read, which is 0 only at the end of the file.
  [[nodiscard]] std::size_t read(std::span<char> room) const;
  void write(std::string_view bytes) const;
  /// Returns when all that was written is on the disk, or the file system says that it cannot tell.
  void sync() const;
  /// Unlike the destructor, reports failure: network file systems tell of a full disk only here.
  void close();

 private:
  static constexpr int kClosed = -1;

  explicit Descriptor(int number);

  int number_ = kClosed;
};

}  // namespace orbweave::io
