// What the columns of a table hold, as far as its first rows show, and how messages name them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/tables/headings.hpp"
#include "io/tables/table.hpp"
#include "kernels/distinct.hpp"

namespace orbweave::io {
namespace {

/// Such as "[a | b | 4]".
std::string show_row(Fields fields) {
  constexpr std::size_t kMostFields = 8;
  std::vector<std::string> shown;
  for (const std::string_view field : fields.first(std::min(fields.size(), kMostFields))) {
    const std::string quoted = quote(field);
    shown.push_back(quoted.substr(1, quoted.size() - 2));
  }
  if (fields.size() > kMostFields) shown.emplace_back("...");
  return fmt::format("[{}]", fmt::join(shown, " | "));
}

}  // namespace

bool has_headings(const Row& row, std::span<const std::string> names) {
  const auto is_number = [](const std::string& name) { return parse_integer(name).has_value(); };
  return !std::ranges::all_of(names, is_number) &&
         std::ranges::all_of(names, [&](const auto& name) {
           return is_number(name) || place_of_name(row.cells(), name);
         });
}

Lines Table::body() const {
  if (!sample().empty()) return sample().front().remaining_lines();
  const std::string_view text = scanner_.input().lines().text;
  return {text.substr(text.size())};
}

RowScanner Table::scanner(std::span<const std::size_t> columns) const {
  RowScanner scanner = scanner_.on(body());
  for (const Row& row : sample()) {
    for (const std::size_t column : columns) scanner.learn_decimal_mark(field(row, column));
  }
  return scanner;
}

std::vector<std::size_t> Table::used_columns() const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < width_; ++column) {
    const auto fills = [&](const Row& row) { return !field(row, column).empty(); };
    if (!heading(column).empty() || std::ranges::any_of(sample(), fills)) {
      columns.push_back(column);
    }
  }
  return columns;
}

std::vector<std::string_view> Table::values_in(std::size_t column) const {
  std::vector<std::string_view> values;
  for (const Row& row : sample()) {
    const std::string_view value = field(row, column);
    if (!value.empty() && !repeats_header(row)) values.push_back(value);
  }
  return values;
}

bool Table::holds_numbers(std::size_t column) const {
  const std::vector<std::string_view> values = values_in(column);
  const auto numbers = std::ranges::count_if(values, is_numeric);
  const auto words = std::ssize(values) - std::ranges::count_if(values, stands_for_number);
  return numbers > 0 && numbers >= words;
}

Attribute Table::attribute(std::size_t column) const {
  const std::vector<std::string_view> values = values_in(column);
  const auto zeros = std::ranges::count(values, 0.0, parse_number);
  return {.name = heading(column),
          // Later rows may have the values that these lack.
          .is_numeric = holds_numbers(column) || (names_value(heading(column)) &&
                                                  std::ranges::all_of(values, marks_absence)),
          .is_flag = zeros > 0 &&
                     zeros + std::ranges::count(values, 1.0, parse_number) == std::ssize(values)};
}

std::size_t Table::distinct_values(std::size_t column) const {
  std::vector<std::string_view> values = values_in(column);
  kernels::keep_distinct(values);
  return values.size();
}

bool Table::numbers_rows(std::size_t column) const {
  if (column >= headings_.size()) return false;
  const std::string_view heading = headings_[column];
  // pandas gives this name to an index that it has read back.
  if (heading.empty() || heading.starts_with("Unnamed: ")) return true;
  return consists_of(heading, Topic::kRowNumber) &&
         distinct_values(column) == values_in(column).size();
}

std::vector<std::size_t> Table::columns_named(std::span<const std::string> names) const {
  const auto by_number = [this](const std::string& name) -> std::optional<std::size_t> {
    const std::uint64_t number = parse_integer(name).value_or(0);
    return number >= 1 && number <= width_ ? std::optional(number - 1) : std::nullopt;
  };
  const bool are_numbers =
      std::ranges::all_of(names, [&](const auto& name) { return by_number(name).has_value(); });
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    std::optional<std::size_t> column = are_numbers ? std::nullopt : place_of_name(headings_, name);
    if (!column) column = by_number(name);
    if (!column) {
      refuse(fmt::format("--columns: there is no column {}; {}", quote(name),
                         header_
                             ? "the headings are " + quote_all(headings_, kMostNamesToChoose)
                             : fmt::format("with no header, give numbers from 1 to {}", width_)));
    }
    if (std::ranges::find(columns, *column) != columns.end()) {
      refuse(fmt::format("--columns names {} twice", name_of(*column)));
    }
    if (has_row_names_ && column == 0) refuse("--columns: column 1 holds the row names");
    columns.push_back(*column);
  }
  return columns;
}

std::string Table::name_of(std::size_t column) const {
  return heading(column).empty() ? fmt::format("column {}", column + 1) : quote(heading(column));
}

void Table::note_skipped(std::span<const std::size_t> taken,
                         std::vector<std::string>& notes) const {
  if (title_count_ == 1) {
    notes.push_back(fmt::format("skipped line {} as a title", titles().front().line_number()));
  } else if (title_count_ > 1) {
    notes.push_back(fmt::format("skipped lines {} to {} as titles", titles().front().line_number(),
                                titles().back().line_number()));
  }
  if (units_line_) notes.push_back(fmt::format("skipped line {} as a row of units", *units_line_));

  std::vector<bool> is_taken(width_);
  for (const std::size_t column : taken) {
    if (column < width_) is_taken[column] = true;
  }
  std::vector<std::string> names;
  for (const std::size_t column : used_columns()) {
    if (!is_taken[column]) names.push_back(name_of(column));
  }
  if (!names.empty()) notes.push_back("ignored " + list_in_words(names));
}

void Table::refuse(std::string_view cause) const {
  constexpr std::size_t kShownRows = 2;
  std::string shown = header_ ? "the header reads as " + show_row(headings_) + " and " : "";
  shown += sample().empty() ? "there are no rows" : "the first rows as";
  if (!header_ && !sample().empty()) shown = "there is no header, and the first rows read as";
  for (const Row& row : sample().first(std::min(sample().size(), kShownRows))) {
    shown += ' ' + show_row(fields(row));
  }
  const std::string message = fmt::format("{}; {}", cause, shown);
  if (header_) header_->fail(message);
  if (!sample().empty()) sample().front().fail(message);
  scanner_.input().fail(cause);
}

}  // namespace orbweave::io
