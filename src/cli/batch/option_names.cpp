#include "cli/batch/option_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <vector>

#include "cli/job_arguments.hpp"

namespace orbweave::cli {
namespace {

/// How many letters must be added, dropped, changed or swapped with the next to turn one text into
/// the other: their optimal string alignment distance.
std::size_t slips_between(std::string_view from, std::string_view to) {
  // Three rows of the table, whose entry (i, j) is for the first i and j letters.
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// The runs of three letters or more.
std::vector<std::string_view> words_of_name(std::string_view name) {
  std::vector<std::string_view> words;
  while (!name.empty()) {
    const std::string_view word =
        name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    if (word.size() >= 3) words.push_back(word);
    name.remove_prefix(std::min(word.size() + 1, name.size()));
  }
  return words;
}

/// Whether the name says what the option does and nothing else, as "algo", "weights", "timeout" and
/// "max-hops" do. "Start date" says more, and "nodes" too little.
bool rewords(std::string_view name, std::string_view option) {
  static constexpr auto kFillers = std::to_array<std::string_view>(
      {"bound", "count", "file", "limit", "list", "max", "maximum", "minute", "node", "num",
       "number", "path", "random", "rng", "sec", "second", "value", "vertex"});
  if (name == "timeout") name = "time";
  if (name == "node-cost" || name == "node-costs") name = "weight";
  const std::vector<std::string_view> own = words_of_name(option);
  bool shares_a_word = false;
  for (std::string_view word : words_of_name(name)) {
    if (word.ends_with('s')) word.remove_suffix(1);
    if (std::ranges::find(kFillers, word) != kFillers.end()) continue;
    shares_a_word =
        std::ranges::any_of(own, [word](auto other) { return other.starts_with(word); });
    if (!shares_a_word) break;
  }
  return shares_a_word;
}

bool announces_remarks(std::string_view name) {
  return std::ranges::any_of(words_of_name(name), [](std::string_view word) {
    return word.starts_with("note") || word.starts_with("comment") || word.starts_with("remark");
  });
}

io::ValueKind kind_of_value(const Argument& argument) {
  if (argument.name == "--output") return io::ValueKind::kOutputFile;
  if (argument.value.is_file()) return io::ValueKind::kInputFile;
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (parameter.option == argument.name &&
        std::holds_alternative<io::kind::OneVertex>(parameter.kind))
      return io::ValueKind::kLabel;
  }
  return argument.value.takes_fractions ? io::ValueKind::kFraction : io::ValueKind::kOther;
}

}  // namespace

OptionNames::OptionNames() {
  for (const job::Problem& problem : job::problems()) {
    SolveRequest unused;
    for (const Argument& argument : job_arguments(problem, unused)) {
      if (argument.is_option()) kinds_[argument.name.substr(2)] = kind_of_value(argument);
    }
  }
}

io::ValueKind OptionNames::kind_of(const std::string& name) const {
  const auto found = kinds_.find(name);
  return found == kinds_.end() ? io::ValueKind::kOther : found->second;
}

std::optional<std::string> OptionNames::resembled_by(const std::string& name) const {
  if (kinds_.contains(name)) return name;
  // A manifest that sorts its jobs into groups has no slip for --groups.
  if (announces_remarks(name) || name == "group") return std::nullopt;
  constexpr std::size_t kLongName = 7;
  std::optional<std::string> nearest;
  std::size_t fewest = SIZE_MAX;
  for (const auto& [option, kind] : kinds_) {
    if (option == "stats") continue;  // It changes nothing in a batch, and "status" is a remark.
    const std::size_t slips = slips_between(name, option);
    const std::size_t allowed = option.size() >= kLongName ? 2 : 1;
    if (slips < fewest && (slips <= allowed || rewords(name, option))) {
      nearest = option;
      fewest = slips;
    }
  }
  return nearest;
}

std::string OptionNames::advice_on(const std::string& name) const {
  const std::optional<std::string> option = resembled_by(name);
  if (!option || option == name) return "";
  return fmt::format("; write --{} if that is meant, or put 'note' in the heading of a remark",
                     *option);
}

}  // namespace orbweave::cli
