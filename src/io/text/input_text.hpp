// The text of one input file, in the one form that every reader expects.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/bytes/input_bytes.hpp"

namespace orbweave::io {

inline constexpr std::string_view kEmptyFile = "the file is empty, or holds only comments";

/// Whole lines of an InputText.
struct Lines {
  std::string_view text;
  std::uint64_t first_number = 1;
};

class InputText {
 public:
  /// Turns UTF-16 and UTF-32 into UTF-8, drops a byte-order mark, and ends each line with a
  /// newline. Throws InputError if the bytes are not text.
  explicit InputText(InputBytes input);
  explicit InputText(const std::filesystem::path& file) : InputText(InputBytes(file)) {}

  /// The file, as messages name it.
  [[nodiscard]] const std::string& name() const noexcept { return name_; }
  /// One line at least. A scanner may load a word of bytes past the end.
  [[nodiscard]] Lines lines() const noexcept { return {text_}; }

  /// The line on which a part of the text starts. It counts them all, so it is for messages.
  [[nodiscard]] std::uint64_t line_number_of(std::string_view part) const noexcept;

  /// Gives back the memory of lines that nothing will read again. Safe from any thread.
  void release(const Lines& lines) const noexcept { bytes_.release(lines.text); }

  /// Throws LimitError for a line of more bytes.
  void check_lines(std::size_t longest) const;
  /// Throws LimitError if a graph of that size passes a limit. It comes before the allocations.
  void check_room(std::uint64_t vertices, std::uint64_t edges) const;

  /// Throws InputError with "file: cause".
  [[noreturn]] void fail(std::string_view cause) const;
  /// Throws InputError with "file, line N: cause".
  [[noreturn]] void fail(std::uint64_t line_number, std::string_view cause) const;

 private:
  std::string name_;
  std::uint64_t memory_limit_;
  MappedBytes bytes_;
  std::string_view text_;
};

}  // namespace orbweave::io
