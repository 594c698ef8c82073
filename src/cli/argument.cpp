#include "cli/argument.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <memory>
#include <utility>

#include "orbweave/error.hpp"

namespace orbweave::cli {
namespace {

template <typename Number>
std::optional<Number> parse(std::string_view text) {
  Number number{};
  const char* const end = std::to_address(text.end());
  const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, number);
  if (error != std::errc{} || stop != end) return std::nullopt;
  return number;
}

[[noreturn]] void refuse(std::string_view text, std::string_view expected) {
  throw InputError(fmt::format("must be {}, not '{}'", expected, text));
}

std::uint64_t parse_byte_size(std::string_view text) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<double> number = parse<double>(text.substr(0, digits));
  std::string unit(text.substr(digits));
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));

  double bytes = number.value_or(0);
  for (const std::string prefix : {"", "K", "M", "G", "T"}) {
    const bool matches = unit == prefix || unit == prefix + "B" || unit == prefix + "IB";
    if (matches && bytes >= 1 && bytes < 0x1p64) return static_cast<std::uint64_t>(bytes);
    bytes *= 1024;
  }
  refuse(text, "a size such as 512M or 4G");
}

}  // namespace

std::uint64_t parse_unsigned(std::string_view text, std::uint64_t most) {
  const auto number = parse<std::uint64_t>(text);
  if (!number || *number > most) refuse(text, fmt::format("a whole number from 0 to {}", most));
  return *number;
}

std::filesystem::path parse_file_name(std::string_view text) {
  if (text.empty()) refuse(text, "the name of a file");
  return text;
}

Value flag(bool& target) {
  return {"", [&target](std::string_view) { target = true; }};
}

Value file_name(std::filesystem::path& target) {
  return {"FILE", [&target](std::string_view text) { target = parse_file_name(text); }};
}

Value file_name(std::optional<std::filesystem::path>& target) {
  return {"FILE", [&target](std::string_view text) { target = parse_file_name(text); }};
}

Value positive_number(std::optional<double>& target, std::string placeholder) {
  return {std::move(placeholder),
          [&target](std::string_view text) {
            target = parse<double>(text);
            if (!target || !std::isfinite(*target) || *target <= 0) {
              refuse(text, "a number above 0");
            }
          },
          {},
          /*takes_fractions=*/true};
}

Value non_negative_number(std::optional<double>& target, std::string placeholder) {
  return {std::move(placeholder),
          [&target](std::string_view text) {
            target = parse<double>(text);
            if (!target || !std::isfinite(*target) || std::signbit(*target)) {
              refuse(text, "a number that is not negative");
            }
          },
          {},
          /*takes_fractions=*/true};
}

Value any_number(std::optional<double>& target, std::string placeholder) {
  return {std::move(placeholder),
          [&target](std::string_view text) {
            target = parse<double>(text);
            if (!target || !std::isfinite(*target)) refuse(text, "a number");
          },
          {},
          /*takes_fractions=*/true};
}

Value ordinal(std::optional<std::uint64_t>& target) {
  return {"N", [&target](std::string_view text) {
            target = parse<std::uint64_t>(text);
            if (target.value_or(0) == 0) refuse(text, "a whole number from 1");
          }};
}

Value byte_size(std::optional<std::uint64_t>& target) {
  return {"SIZE", [&target](std::string_view text) { target = parse_byte_size(text); }};
}

Value one_of(const std::vector<std::string>& names, std::function<void(std::size_t)> choose) {
  return {"NAME",
          [names, choose = std::move(choose)](std::string_view text) {
            const auto match = std::ranges::find(names, text);
            if (match == names.end())
              refuse(text, fmt::format("one of {}", fmt::join(names, ", ")));
            choose(static_cast<std::size_t>(match - names.begin()));
          },
          names};
}

Argument threads_option(int& threads) {
  return {"--threads", unsigned_integer(threads), "Threads to use (default: one for each core)"};
}

Argument memory_option(std::optional<std::uint64_t>& bytes) {
  return {"--memory-limit", byte_size(bytes),
          "Such as 512M or 4G (default: what the machine allows)"};
}

Argument answer_output_option(std::optional<std::filesystem::path>& file) {
  return {"--output", file_name(file),
          "Write the answer as .json, .pace, .csv, .dot, .svg, .graphml or .geojson"};
}

Argument json_option(bool& json) {
  return {"--json", flag(json), "Print JSON in place of the summary"};
}

Argument quiet_option(bool& quiet) {
  return {"--quiet", flag(quiet), "Show no progress and no notes"};
}

}  // namespace orbweave::cli
