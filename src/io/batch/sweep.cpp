#include "io/batch/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "io/bytes/compression.hpp"
#include "io/tables/fields.hpp"
#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

bool stands_in_brackets(std::string_view text) {
  return text.starts_with('[') && text.ends_with(']') && closing_bracket(text) + 1 == text.size();
}

std::string_view without_ends(std::string_view text) {
  return trim(text.substr(1, text.size() - 2));
}

/// The ends of "1..5" or "1-5".
std::optional<std::pair<std::uint64_t, std::uint64_t>> range_in(std::string_view text) {
  for (const std::string_view mark : {"..", "-"}) {
    const std::size_t place = text.find(mark);
    if (place == std::string_view::npos) continue;
    const auto first = parse_integer(text.substr(0, place));
    const auto last = parse_integer(text.substr(place + mark.size()));
    if (first && last) return std::pair(*first, *last);
  }
  return std::nullopt;
}

/// "b01" for "sets/b01.stp.gz".
std::string short_name(const std::filesystem::path& file) {
  return (is_compressed_name(file) ? file.stem() : file).stem();
}

/// The file, the command or an option.
struct Axis {
  std::string name;
  ValueKind kind;
  const WrittenValue* written;
  std::string ManifestJob::* member = nullptr;  ///< Null for an option.

  [[nodiscard]] bool names_file() const noexcept { return kind >= ValueKind::kInputFile; }
};

/// "[0,1 0,5]" is cut at its commas, and its last piece would pass for a value.
void refuse_split_numbers(const Axis& axis, std::string_view item) {
  if (item.find_first_of(" ;") == std::string_view::npos) return;
  throw InputError(fmt::format("the list for {} has the item {}; write fractions as in [0.1, 0.5]",
                               quote(axis.name), quote(item)));
}

class Expansion {
 public:
  Expansion(const ManifestRow& row, const ManifestRules& rules, std::size_t earlier_jobs)
      : rules_(rules),
        // Rows that do not sweep are never too many.
        room_(std::max(rules.most_swept_jobs, earlier_jobs + 1) - earlier_jobs) {
    for (const auto& [name, written] : row.options)
      axes_.push_back({name, rules.kind_of(name), &written});
    // The names of files come last, since they may refer to the other values.
    std::ranges::stable_sort(axes_, {}, [](const Axis& axis) {
      return axis.names_file() ? axis.kind : ValueKind::kOther;
    });
    axes_.insert(axes_.begin(),
                 {{"file", ValueKind::kInputFile, &row.file, &ManifestJob::file},
                  {"command", ValueKind::kOther, &row.command, &ManifestJob::command}});
    sweeps_ = std::ranges::any_of(axes_, [&](const Axis& axis) {
      const auto& [text, items] = *axis.written;
      return items || (text && values_of(axis, row.shared) != std::vector{*text});
    });
  }

  [[nodiscard]] std::vector<ManifestJob> jobs(const ManifestJob& shared) const {
    std::vector<ManifestJob> jobs = {shared};
    for (const Axis& axis : axes_) {
      if (!axis.written->text && !axis.written->items) {
        for (ManifestJob& job : jobs) job.options[axis.name].reset();
        continue;
      }
      for (const ManifestJob& partial : std::exchange(jobs, {})) {
        std::vector<std::string> values = values_of(axis, partial);
        check_count(jobs.size() + values.size());
        for (std::string& value : values) {
          ManifestJob& job = jobs.emplace_back(partial);
          (axis.member != nullptr ? job.*axis.member : job.options[axis.name].emplace()) =
              std::move(value);
        }
      }
    }
    return jobs;
  }

 private:
  void check_count(std::uint64_t count) const {
    if (count <= room_) return;
    throw InputError(fmt::format("its sweep takes the manifest past {} jobs; use several manifests",
                                 rules_.most_swept_jobs));
  }

  [[nodiscard]] std::vector<std::string> values_of(const Axis& axis,
                                                   const ManifestJob& partial) const {
    std::vector<std::string> values;
    const std::vector<std::string> items = items_of(axis);
    for (const std::string& item : items) {
      if (axis.kind == ValueKind::kFraction && items.size() > 1) refuse_split_numbers(axis, item);
      if (axis.names_file()) {
        add_files(axis, filled_in(item, partial), values);
      } else if (const auto range = range_in(item); range && axis.kind != ValueKind::kLabel) {
        add_range(range->first, range->second, values);
      } else {
        values.push_back(item);
      }
      check_count(values.size());
    }
    if (values.empty()) throw InputError(fmt::format("the list for {} is empty", quote(axis.name)));
    return values;
  }

  [[nodiscard]] std::vector<std::string> items_of(const Axis& axis) const {
    if (axis.written->items) return *axis.written->items;
    const std::vector<std::string> whole = {*axis.written->text};
    const std::optional<std::vector<std::string>> items = items_in(whole[0]);
    const bool stands_as_it_is =
        !items || axis.kind == ValueKind::kLabel || axis.kind == ValueKind::kOutputFile ||
        (axis.kind == ValueKind::kInputFile && rules_.find_files(whole[0]) == whole);
    return stands_as_it_is ? whole : *items;
  }

  /// As in a shell, a pattern that matches nothing stays. Its job then fails.
  void add_files(const Axis& axis, const std::string& name,
                 std::vector<std::string>& values) const {
    const std::size_t before = values.size();
    if (axis.kind == ValueKind::kInputFile && name.find_first_of("*?[") != std::string::npos)
      std::ranges::move(rules_.find_files(name), std::back_inserter(values));
    if (values.size() == before) values.push_back(name);
  }

  void add_range(std::uint64_t first, std::uint64_t last, std::vector<std::string>& values) const {
    if (last < first) throw InputError(fmt::format("the range {}..{} is empty", first, last));
    check_count(last - first);
    for (std::uint64_t step = 0; step <= last - first; ++step)
      values.push_back(std::to_string(first + step));
  }

  /// Replaces "{name}", "{seed}" and the like in the name of a file.
  [[nodiscard]] std::string filled_in(std::string text, const ManifestJob& job) const {
    if (!sweeps_ || job.file.empty()) return text;
    for (std::size_t open = 0; (open = text.find('{', open)) != std::string::npos;) {
      const std::size_t close = text.find('}', open);
      if (close == std::string::npos) break;
      const std::string value = placeholder(text.substr(open + 1, close - open - 1), job);
      text.replace(open, close + 1 - open, value);
      open += value.size();
    }
    return text;
  }

  [[nodiscard]] std::string placeholder(std::string name, const ManifestJob& job) const {
    std::ranges::replace(name, '_', '-');
    if (name == "name") return short_name(job.file);
    if (name == "command") return job.command;
    if (name == "id") return job.id;
    if (name == "folder") {
      const std::filesystem::path folder = std::filesystem::path(job.file).parent_path();
      return folder.empty() ? "." : folder;
    }
    const auto option = job.options.find(name);
    if (option == job.options.end()) {
      throw InputError(fmt::format(
          "{} in a file's name must be name, folder, command, id or an option of the row",
          quote('{' + name + '}')));
    }
    const std::string value = option->second.value_or("true");
    return rules_.kind_of(name) == ValueKind::kInputFile ? short_name(value) : value;
  }

  const ManifestRules& rules_;
  std::size_t room_;
  std::vector<Axis> axes_;
  bool sweeps_ = false;
};

}  // namespace

std::optional<std::vector<std::string>> items_in(std::string_view text) {
  if (!stands_in_brackets(text)) return std::nullopt;
  text = without_ends(text);
  const std::string_view stop = find_unnested(text, ",") == std::string_view::npos ? " " : ",";
  std::vector<std::string> items;
  while (!text.empty()) {
    const std::size_t end = std::min(find_unnested(text, stop), text.size());
    const std::string_view item = trim(text.substr(0, end));
    const bool is_quoted =
        item.size() > 1 && item.front() == item.back() && (item[0] == '"' || item[0] == '\'');
    items.emplace_back(is_quoted || stands_in_brackets(item) ? without_ends(item)
                                                             : without_zero_fraction(item));
    text = trim(text.substr(std::min(end + 1, text.size())));
  }
  return items;
}

void expand(const ManifestRow& row, const ManifestRules& rules, std::vector<ManifestJob>& jobs) {
  std::ranges::move(Expansion(row, rules, jobs.size()).jobs(row.shared), std::back_inserter(jobs));
}

}  // namespace orbweave::io
