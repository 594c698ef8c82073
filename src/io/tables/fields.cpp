#include "io/tables/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

#include "io/text/line_scanner.hpp"

namespace orbweave::io {

bool is_numeric(std::string_view field) {
  // Marks aside, what is left must be a number. Two points make a date or an address.
  std::string number(field);
  std::erase(number, ',');
  return field.find_first_of("0123456789") != std::string_view::npos && parse_number(number);
}

bool could_group_thousands(std::string_view number, std::size_t mark) {
  const std::size_t sign = number.starts_with('-') ? 1 : 0;
  return mark > sign && mark <= sign + 3 && number[sign] != '0' && number.size() == mark + 4;
}

bool has_fraction(std::string_view field) {
  std::string text(field);
  const std::size_t mark = text.find_first_of(".,");
  if (mark == std::string::npos) return false;
  if (text.size() == mark + 4 && mark > 0 && text[0] > '0') return false;
  text[mark] = '.';
  const double value = parse_number(text).value_or(0);
  return value != std::floor(value);
}

bool is_formula_error(std::string_view text) {
  if (!text.starts_with('#')) return false;
  if (text.starts_with("#N/A") || text.starts_with("#NV")) return true;
  // The rest are capitals and a mark in any language: #REF!, #DIV/0!, #NAME?, #WERT!.
  const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
  return end > 1 && end < text.size() && (text[end] == '!' || text[end] == '?');
}

bool marks_absence(std::string_view field) {
  static constexpr auto kMarks = std::to_array<std::string_view>(
      {"-", "<NA>", "Inf", "N/A", "NA", "NULL", "NaN", "None", "inf", "n/a", "nan", "null"});
  return std::ranges::find(kMarks, field) != kMarks.end();
}

bool stands_for_number(std::string_view field) {
  return is_numeric(field) || marks_absence(field) || is_formula_error(field);
}

bool counts_up(Fields fields) {
  std::uint64_t next = !fields.empty() && fields.front() == "0" ? 0 : 1;
  return std::ranges::all_of(fields,
                             [&next](auto field) { return parse_integer(field) == next++; });
}

bool ascends(Fields fields) {
  return !fields.empty() && parse_integer(fields.front()) &&
         std::ranges::adjacent_find(fields, std::greater_equal(), parse_integer) == fields.end();
}

bool starts_comment(std::string_view text) {
  return text.starts_with('%') || (text.starts_with('#') && !is_formula_error(text));
}

std::size_t find_unnested(std::string_view text, std::string_view stops) {
  const auto is_one_of = [](std::string_view characters, char c) {
    return characters.find(c) != std::string_view::npos;
  };
  std::size_t depth = 0;
  char open_quote = 0;
  bool is_escaped = false;
  for (std::size_t place = 0; place < text.size() && !is_one_of("\t\n", text[place]); ++place) {
    const char c = text[place];
    if (open_quote != 0) {
      if (c == open_quote && !is_escaped) open_quote = 0;
      is_escaped = c == '\\' && !is_escaped;
    } else if (depth == 0 && is_one_of(stops, c)) {
      return place;
    } else if (is_one_of("'\"", c) && (place == 0 || is_one_of(" ([{,:", text[place - 1]))) {
      open_quote = c;
    } else if (opens_bracket(c)) {
      ++depth;
    } else if (is_one_of(")]}", c) && depth > 0) {
      --depth;
    }
  }
  return std::string_view::npos;
}

std::size_t closing_bracket(std::string_view text) {
  const std::size_t place = find_unnested(text.substr(1), ")]}");
  return place == std::string_view::npos ? 0 : place + 1;
}

std::string list_in_words(std::span<const std::string> items, std::size_t most) {
  std::string text;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (index == most) return fmt::format("{} and {} more", text, items.size() - index);
    if (index > 0) text += index + 1 == items.size() ? " and " : ", ";
    text += items[index];
  }
  return text;
}

std::string quote_all(Fields names, std::size_t most) {
  std::vector<std::string> quoted(names.size());
  std::ranges::transform(names, quoted.begin(), quote);
  return list_in_words(quoted, most);
}

}  // namespace orbweave::io
