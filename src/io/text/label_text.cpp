#include "io/text/label_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "io/text/line_scanner.hpp"

namespace orbweave::io {
namespace {

/// Windows-1252 is Latin-1, but for the 32 bytes from 0x80.
char32_t windows_character(unsigned char byte) {
  static constexpr std::array<char16_t, 32> kFrom0x80 = {
      u'€', 0x81, u'‚', u'ƒ', u'„', u'…', u'†', u'‡', u'ˆ', u'‰', u'Š',
      u'‹', u'Œ', 0x8d, u'Ž', 0x8f, 0x90, u'‘', u'’', u'“', u'”', u'•',
      u'–', u'—', u'˜', u'™', u'š', u'›', u'œ', 0x9d, u'ž', u'Ÿ'};
  return byte >= 0x80 && byte < 0xa0 ? kFrom0x80[byte - 0x80U] : byte;
}

/// The digits of an integer that is written as "1.5e+07", or none if it may have been rounded.
/// NumPy spells every digit, and R takes the form only where it is exact and shorter. A spreadsheet
/// and printf round to six digits, as in "1.23457E+11".
std::string digits_of_exponent_form(std::string_view label) {
  constexpr std::size_t kRoundedDigits = 6;
  constexpr std::uint64_t kLargestExponent = 15;  // Beyond that, a double skips integers.
  const std::size_t mark = label.find_first_of("eE");
  if (mark == std::string_view::npos || !label.substr(mark + 1).starts_with('+')) return "";
  const std::optional<std::uint64_t> exponent = parse_integer(label.substr(mark + 1));
  std::string digits(label.substr(0, mark));
  if (digits.size() > 1) {
    if (digits[1] != '.' && digits[1] != ',') return "";
    digits.erase(1, 1);
  }
  if (!exponent || *exponent > kLargestExponent || digits.empty() ||
      digits.find_first_not_of("0123456789") != std::string::npos) {
    return "";
  }
  const std::size_t length = *exponent + 1;
  const bool is_exact = digits.size() >= length
                            ? digits.find_first_not_of('0', length) == std::string::npos
                            : digits.size() < kRoundedDigits && label.size() < length;
  digits.resize(is_exact ? length : 0, '0');
  return digits;
}

}  // namespace

void append_utf8(char32_t code, std::string& text) {
  static constexpr std::array<char32_t, 4> kLeadBits = {0, 0xc0, 0xe0, 0xf0};
  unsigned later = 0U + (code > 0x7f) + (code > 0x7ff) + (code > 0xffff);
  text += static_cast<char>(kLeadBits[later] | code >> 6 * later);
  while (later-- > 0) text += static_cast<char>(0x80 | (code >> 6 * later & 0x3f));
}

std::size_t utf8_length(std::string_view text) noexcept {
  const auto byte = [text](std::size_t index) { return static_cast<unsigned char>(text[index]); };
  const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  char32_t code = byte(0) & (0x7fU >> length);
  for (std::size_t index = 1; index < length; ++index) {
    if (std::countl_one(byte(index)) != 1) return 0;
    code = code << 6U | (byte(index) & 0x3fU);
  }
  const std::size_t shortest = 1U + (code > 0x7f) + (code > 0x7ff) + (code > 0xffff);
  const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return length == shortest && !is_surrogate && code <= 0x10ffff ? length : 0;
}

std::size_t printable_length(std::string_view text) noexcept {
  const std::string_view character = text.substr(0, utf8_length(text));
  const auto is_from = [character](std::string_view first, std::string_view last) {
    return character >= first && character <= last;
  };
  const bool is_control = character < " " || is_from("\x7f", "\xc2\x9f") ||
                          is_from("\xe2\x80\xa8", "\xe2\x80\xae") ||
                          is_from("\xe2\x81\xa6", "\xe2\x81\xa9");
  return is_control ? 0 : character.size();
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool looks_like_formula(std::string_view text) noexcept {
  const std::size_t first = text.find_first_not_of('\'');
  if (first == std::string_view::npos) return false;
  const bool is_negative_integer =
      text.size() > 1 && text.starts_with('-') &&
      text.find_first_not_of("0123456789", 1) == std::string_view::npos;
  return !is_negative_integer &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

std::size_t cell_count(std::string_view text) noexcept {
  std::size_t cells = 0;
  while (!text.empty()) {
    // Wide characters, such as Chinese ones, all take three bytes or more.
    const std::size_t length = std::max<std::size_t>(utf8_length(text), 1);
    cells += length < 3 ? 1 : 2;
    text.remove_prefix(length);
  }
  return cells;
}

bool is_utf8(std::string_view text) noexcept {
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string_view without_invisible_ends(std::string_view field) {
  static constexpr auto kPadding =
      std::to_array<std::string_view>({" ", "\xc2\xa0", "\xe2\x80\x8b", "\xef\xbb\xbf"});
  for (std::size_t before = 0; before != field.size();) {
    before = field.size();
    for (const std::string_view padding : kPadding) {
      if (field.starts_with(padding)) field.remove_prefix(padding.size());
      if (field.ends_with(padding)) field.remove_suffix(padding.size());
    }
  }
  return field;
}

std::string label_in(std::string_view field) {
  if (field.starts_with('\'') && looks_like_formula(field)) field.remove_prefix(1);
  const bool needs_decoding = !is_utf8(field);
  if (!needs_decoding && field.find('"') == std::string_view::npos) return std::string(field);
  std::string label;
  for (std::size_t place = 0; place < field.size(); ++place) {
    const auto byte = static_cast<unsigned char>(field[place]);
    if (needs_decoding && byte >= 0x80) {
      append_utf8(windows_character(byte), label);
    } else {
      label += field[place];
      if (field.substr(place).starts_with("\"\"")) ++place;
    }
  }
  const std::string_view visible = needs_decoding ? without_invisible_ends(label) : "";
  return visible.empty() ? label : std::string(visible);
}

std::string with_plain_spaces(std::string label) {
  static constexpr auto kSpaces =
      std::to_array<std::string_view>({"\r\n", "\n", "\u00a0", "\u2007", "\u202f"});
  if (label.find_first_of("\n\xc2\xe2") == std::string::npos) return label;
  std::string plain;
  for (std::string_view rest = label; !rest.empty();) {
    const auto* const space =
        std::ranges::find_if(kSpaces, [rest](auto bytes) { return rest.starts_with(bytes); });
    plain += space == kSpaces.end() ? rest.front() : ' ';
    rest.remove_prefix(space == kSpaces.end() ? 1 : space->size());
  }
  return plain;
}

std::string_view without_zero_fraction(std::string_view label) noexcept {
  const std::size_t mark = label.find_last_not_of('0');
  if (mark == std::string_view::npos || (label[mark] != '.' && label[mark] != ',')) return label;
  // Three zeros could as well be thousands.
  const std::size_t zeros = label.size() - mark - 1;
  return zeros == 0 || zeros == 3 ? label : label.substr(0, mark);
}

std::string with_plain_digits(std::string_view label) {
  const std::string sign = label.starts_with('-') ? "-" : "";
  const std::string digits = digits_of_exponent_form(label.substr(sign.size()));
  return digits.empty() ? std::string(without_zero_fraction(label)) : sign + digits;
}

}  // namespace orbweave::io
