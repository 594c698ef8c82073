#include "cli/report/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "cli/job_arguments.hpp"
#include "io/answer/parameters.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::cli::report {
namespace {

/// Runs that differ in these alone are repeats of one another.
constexpr auto kIncidentalOptions =
    std::to_array<std::string_view>({"seed", "output", "coordinates", "stats", "json", "quiet"});

/// A manifest may write one number as 2.5, 2.50 or 2,5.
std::string plain_fraction(const std::string& text) {
  std::string with_point = text;
  std::ranges::replace(with_point, ',', '.');
  const std::optional<double> number = io::parse_number(with_point);
  return number ? fmt::format("{}", *number) : text;
}

bool is_switched_off(const std::string& text) {
  return io::is_word(text, "false") || io::is_word(text, "no") || text == "0";
}

}  // namespace

OptionSorter::OptionSorter() {
  for (const job::Problem& problem : job::problems()) {
    SolveRequest unused;
    for (const Argument& argument : job_arguments(problem, unused)) {
      if (!argument.is_option()) continue;
      Kind& kind = kinds_[argument.name.substr(2)];
      if (argument.value.is_flag()) kind = Kind::kFlag;
      if (argument.value.is_file()) kind = Kind::kFile;
      if (argument.value.takes_fractions) kind = Kind::kFraction;
    }
  }
}

Settings OptionSorter::sort(const io::OptionValues& options) const {
  Settings settings;
  for (const auto& [name, text] : options) {
    const auto known = kinds_.find(name);
    const Kind kind = known == kinds_.end() ? Kind::kWord : known->second;
    if (std::ranges::count(kIncidentalOptions, name) > 0) continue;
    if (kind == Kind::kFlag && is_switched_off(text)) continue;
    const bool is_parameter =
        std::ranges::count(io::parameter_table(), "--" + name, &io::Parameter::option) > 0;
    std::string& value = (is_parameter ? settings.parameters : settings.method)[name];
    if (kind == Kind::kWord) value = text;
    if (kind == Kind::kFile) value = plain_path(text);
    if (kind == Kind::kFraction) value = plain_fraction(text);
  }
  return settings;
}

std::string plain_path(const std::string& file) {
  return std::filesystem::path(file).lexically_normal().string();
}

std::string spell(const io::OptionValues& options) {
  std::string text;
  for (const auto& [name, value] : options)
    text += fmt::format("{}{}{}{}", text.empty() ? "" : " ", name, value.empty() ? "" : "=", value);
  return text;
}

io::OptionValues shared_with(io::OptionValues options, const io::OptionValues& other) {
  std::erase_if(options,
                [&](const auto& option) { return std::ranges::count(other, option) == 0; });
  return options;
}

io::OptionValues apart_from(io::OptionValues options, const io::OptionValues& other) {
  std::erase_if(options, [&](const auto& option) { return other.contains(option.first); });
  return options;
}

}  // namespace orbweave::cli::report
