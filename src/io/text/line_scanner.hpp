// The tokeniser under every reader: lines, tokens, numbers, and errors that give the line.
//
// Every line of an InputText ends with a newline and no token crosses one, so the loops within a
// line need no bounds checks. Short integers, which are nearly all that a graph file holds,
// are converted eight digits at a time with no branch on their length.
#pragma once

#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/input_text.hpp"
#include "orbweave/types.hpp"

namespace orbweave::io {

/// What separates the tokens of a line.
inline constexpr std::string_view kBlanks = " \t\v\f\r";

/// The text without the blanks around it.
std::string_view trim(std::string_view text) noexcept;

/// Compares ASCII text with a word in lower case, ignoring the case of `text`.
constexpr bool is_word(std::string_view text, std::string_view lower_case) noexcept {
  if (text.size() != lower_case.size()) return false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char c = text[index];
    if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != lower_case[index]) return false;
  }
  return true;
}

/// The value of an unsigned 64-bit integer such as `7` or `+07`, if that is all of `text`.
inline std::optional<std::uint64_t> parse_integer(std::string_view text) noexcept {
  if (text.starts_with('+')) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// The value of a decimal number such as `+1`, `.005` or `2e3`, if that is all of `text`.
std::optional<double> parse_number(std::string_view text) noexcept;

/// Text from a file, made fit for a one-line message: in quotes, short and printable.
std::string quote(std::string_view text);

/// In the functions below, `what` names a value for an error message, as in "the edge weight".
class LineScanner {
 public:
  /// Starts before the first of `lines`. `input` must outlive the scanner.
  LineScanner(const InputText& input, const Lines& lines) noexcept
      : input_(&input),
        line_(lines.text.data()),
        end_(lines.text.data() + lines.text.size()),
        line_number_(lines.first_number - 1) {}
  explicit LineScanner(const InputText& input) noexcept : LineScanner(input, input.lines()) {}

  [[nodiscard]] const InputText& input() const noexcept { return *input_; }

  /// Moves to the start of the next line. Returns false if there is none.
  bool next_line() noexcept {
    if (cursor_ != nullptr) line_ = line_end() + 1;
    if (line_ == end_) return false;
    cursor_ = line_;
    ++line_number_;
    return true;
  }

  [[nodiscard]] std::uint64_t line_number() const noexcept { return line_number_; }
  /// The text from the start of this line to the end of the scanner's lines.
  [[nodiscard]] Lines remaining_lines() const noexcept { return {{line_, end_}, line_number_}; }
  /// The same, from the start of the next line.
  [[nodiscard]] Lines later_lines() const noexcept {
    return {{line_end() + 1, end_}, line_number_ + 1};
  }

  /// Skips blanks, and returns the character after them, which is a newline at the line's end.
  char peek() noexcept {
    while (is_blank(*cursor_)) ++cursor_;
    return *cursor_;
  }
  bool at_line_end() noexcept { return peek() == '\n'; }

  /// The next run of characters between blanks. Empty at the end of the line.
  std::string_view token() noexcept {
    peek();
    const char* const begin = cursor_;
    while (!is_space(*cursor_)) ++cursor_;
    return {begin, cursor_};
  }

  /// The same, but a comment may follow it with no blank between, as in `7#first`.
  std::string_view word() noexcept {
    peek();
    const char* const begin = cursor_;
    while (!is_space(*cursor_) && (*cursor_ != '#' || is_inside_number(begin))) ++cursor_;
    return {begin, cursor_};
  }

  /// The text up to the next `delimiter`, which it passes, or to the end of the line. Drops the
  /// blanks around it.
  std::string_view field(char delimiter) noexcept;
  /// What is left of the line, without the blanks around it. Does not move on.
  std::string_view rest() noexcept;

  /// The next word as an integer that is not negative.
  std::uint64_t integer(std::string_view what) {
    const std::uint32_t value = short_integer();
    return value != kNotShort ? value : to_integer(word(), what);
  }
  /// The next word as a finite number.
  double number(std::string_view what) {
    const std::uint32_t value = short_integer();
    return value != kNotShort ? value : to_number(word(), what);
  }
  /// The next word as a number from 0 to `kMaxTotalWeight`.
  Weight weight(std::string_view what) {
    const std::uint32_t value = short_integer();
    return value != kNotShort ? value : to_weight(word(), what);
  }

  /// The same three conversions, for text that was taken from this line.
  [[nodiscard]] std::uint64_t to_integer(std::string_view text, std::string_view what) const;
  [[nodiscard]] double to_number(std::string_view text, std::string_view what) const;
  [[nodiscard]] Weight to_weight(std::string_view text, std::string_view what) const;
  /// A weight, or the negative of one.
  [[nodiscard]] Weight to_signed_weight(std::string_view text, std::string_view what) const;

  /// Throws InputError with "file, line N: cause".
  [[noreturn]] void fail(std::string_view cause) const { input_->fail(line_number_, cause); }

 private:
  enum class Kind : std::uint8_t { kText, kBlank, kNewline };

  /// One load and one branch, where comparisons would take three of each.
  static constexpr std::array<Kind, 256> kKinds = [] {
    std::array<Kind, 256> kinds{};
    for (const char blank : kBlanks) kinds[static_cast<unsigned char>(blank)] = Kind::kBlank;
    kinds['\n'] = Kind::kNewline;
    return kinds;
  }();
  static Kind kind_of(char c) noexcept { return kKinds[static_cast<unsigned char>(c)]; }
  static bool is_space(char c) noexcept { return kind_of(c) != Kind::kText; }
  static bool is_blank(char c) noexcept { return kind_of(c) == Kind::kBlank; }

  /// For a `#` in the word from `begin`. Microsoft's C library prints 1.#INF and 1.#QNAN, which
  /// must not pass for 1.
  [[nodiscard]] bool is_inside_number(const char* begin) const noexcept {
    return cursor_ != begin && cursor_[-1] == '.' && cursor_[1] >= 'A' && cursor_[1] <= 'Z';
  }

  [[nodiscard]] const char* line_end() const noexcept {
    if (*cursor_ == '\n') return cursor_;
    return static_cast<const char*>(
        std::memchr(cursor_, '\n', static_cast<std::size_t>(end_ - cursor_)));
  }

  static constexpr std::uint32_t kNotShort = ~std::uint32_t{0};

  /// Takes the next token if it is one to eight digits. Otherwise leaves it, and gives `kNotShort`.
  std::uint32_t short_integer() noexcept {
    if constexpr (std::endian::native != std::endian::little) return kNotShort;
    constexpr std::uint64_t kEachByte = 0x0101010101010101;
    peek();
    std::uint64_t digits = 0;
    std::memcpy(&digits, cursor_, sizeof digits);
    digits ^= '0' * kEachByte;
    // Sets the top bit of each byte above 9. A carry only spoils the bytes after the first one.
    const std::uint64_t others = ((digits + (0x7f - 9) * kEachByte) | digits) & (0x80 * kEachByte);
    const int length = std::countr_zero(others) / 8;
    if (length == 0 || !is_space(cursor_[length])) return kNotShort;
    cursor_ += length;

    // Pad with leading zeros, then join neighbours: digits into pairs, into fours, into eight.
    digits <<= 64 - 8 * length;
    digits = (digits * (1 + (10 << 8)) >> 8) & 0x00ff00ff00ff00ff;
    digits = (digits * (1 + (100 << 16)) >> 16) & 0x0000ffff0000ffff;
    return static_cast<std::uint32_t>(digits * (1 + (std::uint64_t{10000} << 32)) >> 32);
  }

  const InputText* input_;
  const char* line_;
  const char* end_;
  const char* cursor_ = nullptr;
  std::uint64_t line_number_;
};

}  // namespace orbweave::io
