// Rows of fields, as people type them and spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/delimiter.hpp"
#include "io/tables/fields.hpp"
#include "io/text/line_scanner.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {

/// The scanner's lines end inside a quoted field. If they are a part of the input, the rest may
/// close it.
class UnclosedQuote : public InputError {
 public:
  using InputError::InputError;
};

/// Whether a line starts as a comment does, but as well with a label such as "#ml".
[[nodiscard]] bool could_be_marked_label(std::string_view line);

/// Splits lines into fields. Quotes may hold a delimiter or a line break, and brackets at the start
/// of a field may hold a delimiter. Skips empty rows, rules, and comments from `#` or `%` on.
class RowScanner {
 public:
  /// Starts before the first row. `input` must outlive the scanner and its fields. Each line has
  /// its own delimiter, as in a list that was typed, unless one is given for all.
  explicit RowScanner(const InputText& input)
      : line_(input), usual_delimiter_(common_delimiter(input)) {}
  RowScanner(const InputText& input, char delimiter) noexcept
      : line_(input), delimiter_(delimiter) {}

  /// A scanner with the same delimiter and decimal mark, before the first of other lines.
  [[nodiscard]] RowScanner on(const Lines& lines) const;

  [[nodiscard]] const InputText& input() const noexcept { return line_.input(); }

  /// Moves to the next row. Returns false if there is none.
  bool next_row();

  /// The fields by column, up to the last that is not empty.
  [[nodiscard]] Fields cells() const noexcept { return cells_; }
  /// The fields that are not empty. There is one at least.
  [[nodiscard]] Fields values() const noexcept { return values_; }

  /// The row's first line as it stands, without the blanks around it.
  [[nodiscard]] std::string_view text() const;

  [[nodiscard]] char delimiter() const noexcept { return delimiter_; }
  /// Whether only blanks part the fields, so that the row could as well be a sentence.
  [[nodiscard]] bool is_split_at_blanks() const noexcept { return delimiter_ == ' '; }

  /// Converts a field of this row, which may have a decimal comma. Refuses a mark that could as
  /// well group thousands. `what` names the value in an error.
  [[nodiscard]] Weight weight(std::string_view field, std::string_view what) {
    constexpr std::size_t kExactDigits = 15;
    if (const auto integer = parse_integer(field); integer && field.size() <= kExactDigits) {
      return static_cast<Weight>(*integer);
    }
    return line_.to_weight(with_decimal_point(field, what), what);
  }
  [[nodiscard]] Weight signed_weight(std::string_view field, std::string_view what) {
    return line_.to_signed_weight(with_decimal_point(field, what), what);
  }
  /// The same for any finite number.
  [[nodiscard]] double number(std::string_view field, std::string_view what);
  /// Takes the file's decimal mark from a field, if that is a number which leaves no doubt.
  void learn_decimal_mark(std::string_view field);

  /// The text from the start of this row's line to the end of the scanner's lines.
  [[nodiscard]] Lines remaining_lines() const noexcept { return line_.remaining_lines(); }
  [[nodiscard]] std::uint64_t line_number() const noexcept { return line_.line_number(); }
  [[noreturn]] void fail(std::string_view cause) const { line_.fail(cause); }

 private:
  std::string with_decimal_point(std::string_view field, std::string_view what);
  void split_line();
  bool split_plain_line();
  void split_marked_line();
  std::size_t closing_quote(std::string_view text);
  void add_cell(std::string_view field);

  LineScanner line_;
  char delimiter_ = ' ';
  std::optional<char> usual_delimiter_;  ///< Set if each line has its own.
  std::size_t breaks_in_row_ = 0;
  std::optional<char> decimal_mark_;  ///< The one that the file has used so far.
  std::vector<std::string_view> cells_;
  std::vector<std::string_view> values_;
};

}  // namespace orbweave::io
