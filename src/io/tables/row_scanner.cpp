#include "io/tables/row_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "io/text/label_text.hpp"
#include "io/text/line_chunks.hpp"

namespace orbweave::io {
namespace {

enum class Role : std::uint8_t { kText, kBlank, kPunctuation, kLineEnd, kMark };

constexpr std::array<Role, 256> kRoles = [] {
  std::array<Role, 256> roles{};
  const auto assign = [&roles](std::string_view characters, Role role) {
    for (const char c : characters) roles[static_cast<unsigned char>(c)] = role;
  };
  assign(kDelimiters, Role::kPunctuation);
  assign(kBlanks, Role::kBlank);
  assign("\n", Role::kLineEnd);
  assign("\"#%([{", Role::kMark);
  return roles;
}();

Role role_of(char c) {
  return kRoles[static_cast<unsigned char>(c)];
}

/// The number in a field such as "12 # north". Empty for text such as "Depot #2", which is whole.
std::string_view number_before_comment(std::string_view field) {
  const std::size_t end = field.find_first_not_of("0123456789.,+-eE");
  const std::size_t next = field.find_first_not_of(kBlanks, end);
  const bool has_comment = next != std::string_view::npos && next > end && field[next] == '#';
  return has_comment ? field.substr(0, end) : std::string_view();
}

/// As under the header of a typed table, or in a row of units where there are none.
bool is_rule(std::string_view field) {
  return field.front() <= '=' && field.find_first_not_of("-=:+| ") == std::string_view::npos &&
         (field.front() == '-' || field.size() >= 3);
}

}  // namespace

bool could_be_marked_label(std::string_view line) {
  return line.size() > 1 && starts_comment(line) && role_of(line[1]) == Role::kText;
}

bool RowScanner::next_row() {
  do {
    for (; breaks_in_row_ > 0; --breaks_in_row_) line_.next_line();
    if (!line_.next_line()) return false;
    split_line();
  } while (std::ranges::all_of(values_, is_rule));
  return true;
}

RowScanner RowScanner::on(const Lines& lines) const {
  RowScanner other = *this;
  other.line_ = LineScanner(line_.input(), lines);
  other.breaks_in_row_ = 0;
  return other;
}

std::string_view RowScanner::text() const {
  LineScanner line(line_.input(), line_.remaining_lines());
  line.next_line();
  return line.rest();
}

void RowScanner::split_line() {
  cells_.clear();
  values_.clear();
  if (line_.remaining_lines().text.starts_with("sep=")) return;  // A hint for Excel.
  if (usual_delimiter_) {
    const bool starts_with_gap =
        usual_delimiter_ == '\t' && line_.remaining_lines().text.starts_with('\t');
    delimiter_ = starts_with_gap ? '\t' : delimiter_of(line_.rest(), *usual_delimiter_);
  }
  if (!split_plain_line()) {
    cells_.clear();
    values_.clear();
    split_marked_line();
  }
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
}

inline void RowScanner::add_cell(std::string_view field) {
  if (!field.empty() && ((field.front() | field.back()) & 0x80) != 0) {
    field = without_invisible_ends(field);
  }
  if (field.empty() && is_split_at_blanks()) return;
  cells_.emplace_back(field.data(), field.size());
  if (!field.empty()) values_.emplace_back(field.data(), field.size());
}

/// One pass, for the great majority of lines. Gives up at a quote, a bracket or a comment mark.
bool RowScanner::split_plain_line() {
  const char delimiter = delimiter_;
  const bool at_blanks = is_split_at_blanks();
  const auto ends_field = [=](char c) {
    return c == delimiter || role_of(c) >= Role::kLineEnd ||
           (at_blanks && role_of(c) == Role::kBlank);
  };
  for (const char* cursor = line_.remaining_lines().text.data();; ++cursor) {
    while (role_of(*cursor) == Role::kBlank && (at_blanks || *cursor != delimiter)) ++cursor;
    const char* const begin = cursor;
    while (role_of(*cursor) == Role::kText || !ends_field(*cursor)) ++cursor;
    if (role_of(*cursor) == Role::kMark) return false;
    const char* end = cursor;
    while (end != begin && role_of(end[-1]) == Role::kBlank) --end;
    add_cell({begin, end});
    if (*cursor == '\n') return true;
  }
}

void RowScanner::split_marked_line() {
  const std::string_view stops = is_split_at_blanks() ? kBlanks : std::string_view(&delimiter_, 1);
  bool brackets_close = true;  // Searching again after a miss would take quadratic time.
  for (std::string_view rest = line_.remaining_lines().text;; rest.remove_prefix(1)) {
    while (role_of(rest.front()) == Role::kBlank &&
           (is_split_at_blanks() || rest.front() != delimiter_)) {
      rest.remove_prefix(1);
    }
    // As in "from,to,#lanes,length" and "A,B,#ff0000,3".
    const bool is_inner_field = !cells_.empty() && !is_split_at_blanks() &&
                                could_be_marked_label(rest) &&
                                rest[rest.find_first_of(std::string{delimiter_, '\n'})] != '\n';
    if (starts_comment(rest) && !is_inner_field) return;
    const bool is_quoted = rest.starts_with('"');
    std::size_t held = is_quoted ? closing_quote(rest) : 0;
    if (brackets_close && opens_bracket(rest.front())) {
      held = closing_bracket(rest);
      brackets_close = held > 0;
    }
    std::size_t end = held;
    while (rest[end] != '\n' && stops.find(rest[end]) == std::string_view::npos) ++end;
    const std::string_view field = trim(rest.substr(0, end));

    if (is_quoted && field.size() == held + 1) {
      add_cell(trim(field.substr(1, held - 1)));
    } else if (const std::string_view number = number_before_comment(field); !number.empty()) {
      return add_cell(number);
    } else {
      add_cell(field);
    }
    rest.remove_prefix(end);
    if (rest.front() == '\n') return;
  }
}

/// The place of the quote that closes the one with which `text` starts. Counts the line breaks
/// between the two.
std::size_t RowScanner::closing_quote(std::string_view text) {
  constexpr std::string_view kUnclosed = "a quote is not closed";
  // Inside quotes, a doubled quote stands for itself.
  std::size_t place = text.find('"', 1);
  while (place < text.size() && text[place + 1] == '"') place = text.find('"', place + 2);
  if (place == std::string_view::npos) {
    throw UnclosedQuote(fmt::format("{}, line {}: {}", input().name(), line_number(), kUnclosed));
  }
  const std::size_t breaks = count_newlines(text.substr(0, place));
  if (breaks == 0) return place;

  // A stray quote, or a ditto mark, must not swallow the rows up to the next one.
  const auto is_border = [this](char c) {
    return c == delimiter_ || role_of(c) == Role::kLineEnd || c == '\r';
  };
  const bool is_ditto = is_border(text[1]) && is_border(text[place - 1]);
  if (is_ditto || !is_border(text[place + 1])) fail(kUnclosed);
  breaks_in_row_ += breaks;
  return place;
}

void RowScanner::learn_decimal_mark(std::string_view field) {
  const std::size_t place = field.find_first_of(".,");
  if (place != std::string_view::npos && place == field.find_last_of(".,") && is_numeric(field) &&
      !could_group_thousands(field, place)) {
    decimal_mark_ = field[place];
  }
}

double RowScanner::number(std::string_view field, std::string_view what) {
  return line_.to_number(with_decimal_point(field, what), what);
}

/// What is no number either way stays as it is, for an error to quote.
std::string RowScanner::with_decimal_point(std::string_view field, std::string_view what) {
  std::string number(field);
  const std::size_t place = field.find_first_of(".,");
  if (place == std::string_view::npos) return number;
  const char mark = std::exchange(number[place], '.');
  if (!parse_number(number)) return std::string(field);

  // Semicolons are what spreadsheets use where the comma is the decimal mark.
  const char usual_mark = decimal_mark_.value_or(delimiter_ == ';' ? ',' : '.');
  if (!could_group_thousands(field, place)) {
    decimal_mark_ = mark;
  } else if (mark != usual_mark) {
    fail(fmt::format("{} {} is ambiguous; write {} for thousands, or {}0 for a fraction", what,
                     quote(field), std::string(field).erase(place, 1), field));
  }
  return number;
}

}  // namespace orbweave::io
