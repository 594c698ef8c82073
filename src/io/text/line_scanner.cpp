#include "io/text/line_scanner.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <system_error>
#include <utility>

#include "io/text/label_text.hpp"

namespace orbweave::io {
namespace {

/// `from_chars` takes no plus sign.
std::string_view without_plus(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  return text;
}

/// Appends the first character of `text` in a form that can be seen, and returns its length.
std::size_t show_character(std::string_view text, std::string& shown) {
  // Most of these come with text that is pasted from a web page or joined from several files.
  static constexpr auto kInvisible = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\t", " "},
      {"\xc2\xa0", "<no-break space>"},
      {"\xa0", "<no-break space>"},
      {"\xe2\x80\x8b", "<zero-width space>"},
      {"\xef\xbb\xbf", "<byte-order mark>"},
  });
  for (const auto& [bytes, name] : kInvisible) {
    if (!text.starts_with(bytes)) continue;
    shown += name;
    return bytes.size();
  }
  if (const std::size_t length = printable_length(text); length > 0) {
    shown += text.substr(0, length);
    return length;
  }
  shown += fmt::format("\\x{:02x}", static_cast<std::uint8_t>(text.front()));
  return 1;
}

constexpr std::size_t kLongestQuote = 40;

/// A number needs no quotes, unless it must be cut short.
std::string show_number(std::string_view text) {
  return text.size() <= kLongestQuote ? std::string(text) : quote(text);
}

}  // namespace

std::string_view trim(std::string_view text) noexcept {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::optional<double> parse_number(std::string_view text) noexcept {
  // Word processors and some spreadsheets write the minus sign of print.
  if (constexpr std::string_view kMinus = "\u2212"; text.starts_with(kMinus)) {
    text.remove_prefix(kMinus.size());
    const bool is_signed_again = text.find_first_of("+-\xe2") == 0;
    const std::optional<double> size = is_signed_again ? std::nullopt : parse_number(text);
    return size ? std::optional(-*size) : std::nullopt;
  }
  text = without_plus(text);
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [stop, error] = fast_float::from_chars(text.data(), end, value);
  // A number out of range comes back as zero or infinity, which is what the callers check.
  if (error == std::errc::invalid_argument || stop != end) return std::nullopt;
  return value;
}

std::string quote(std::string_view text) {
  std::string shown;
  while (!text.empty() && shown.size() < kLongestQuote) {
    text.remove_prefix(show_character(text, shown));
  }
  return fmt::format("'{}{}'", shown, text.empty() ? "" : "...");
}

std::string_view LineScanner::field(char delimiter) noexcept {
  const std::string_view line(cursor_, line_end());
  const std::size_t length = std::min(line.find(delimiter), line.size());
  cursor_ += std::min(length + 1, line.size());
  return trim(line.substr(0, length));
}

std::string_view LineScanner::rest() noexcept {
  return trim({cursor_, line_end()});
}

std::uint64_t LineScanner::to_integer(std::string_view text, std::string_view what) const {
  if (const auto value = parse_integer(text)) return *value;
  const double value = to_number(text, what);
  const char* fault = "is not written as a whole number";
  if (value < 0) fault = "is negative";
  if (value >= 0x1p64) fault = "is too large";
  fail(fmt::format("{} {} {}", what, show_number(text), fault));
}

double LineScanner::to_number(std::string_view text, std::string_view what) const {
  if (text.empty()) fail(fmt::format("{} is missing", what));
  const std::optional<double> value = parse_number(text);
  if (!value || std::isnan(*value)) fail(fmt::format("{} {} is not a number", what, quote(text)));
  if (std::isinf(*value)) fail(fmt::format("{} {} is not finite", what, show_number(text)));
  return *value;
}

Weight LineScanner::to_weight(std::string_view text, std::string_view what) const {
  const double value = to_number(text, what);
  if (value < 0) fail(fmt::format("{} {} is negative", what, show_number(text)));
  if (value > 0 && value < kMinPositiveWeight) {
    fail(fmt::format("{} {} is above 0 but below the limit of 1e-280", what, show_number(text)));
  }
  // 2^53 + 1 rounds to 2^53, so only its digits tell them apart.
  if (value > kMaxTotalWeight ||
      (value == kMaxTotalWeight && parse_integer(text) > static_cast<std::uint64_t>(value))) {
    fail(fmt::format("{} {} is above 2^53, past which costs are not exact", what,
                     show_number(text)));
  }
  return std::abs(value);  // "-0" is a zero like any other.
}

Weight LineScanner::to_signed_weight(std::string_view text, std::string_view what) const {
  if (to_number(text, what) >= 0) return to_weight(text, what);
  // The sign may be that of print, which has several bytes.
  return -to_weight(text.substr(text.find_first_of("0123456789.")),
                    fmt::format("without its sign, {}", what));
}

}  // namespace orbweave::io
