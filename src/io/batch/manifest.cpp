#include "io/batch/manifest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <unordered_map>

#include "io/batch/fingerprint.hpp"
#include "io/batch/sweep.hpp"
#include "io/bytes/limits.hpp"
#include "io/tables/row_scanner.hpp"
#include "io/text/label_text.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

/// "Time limit", "time_limit" and "--time-limit" are one name.
std::string plain_name(std::string_view text) {
  std::string name(text.substr(std::min(text.find_first_not_of('-'), text.size())));
  for (char& c : name) {
    c = c == '_' || c == ' ' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  if (name == "graph") return "file";
  return name == "problem" ? "command" : name;
}

/// Splits at blanks outside single or double quotes.
std::vector<std::string> split_words(std::string_view text) {
  std::vector<std::string> words;
  char open_quote = 0;
  bool is_in_word = false;
  for (const char c : text) {
    const bool parts_words = open_quote == 0 && (c == ' ' || c == '\t');
    if (!parts_words && !is_in_word) words.emplace_back();
    is_in_word = !parts_words;
    if (open_quote == 0 ? c == '"' || c == '\'' : c == open_quote) {
      open_quote = open_quote == 0 ? c : '\0';
    } else if (is_in_word) {
      words.back() += c;
    }
  }
  if (open_quote != 0) throw InputError("a quote in the options is not closed");
  return words;
}

using Word = std::vector<std::string>::const_iterator;

/// The value that starts at `word`, which moves on to the end of a list such as "[1 2 3]".
WrittenValue value_from(std::string text, Word& word, Word end) {
  if (!text.starts_with('[') || items_in(text)) return {std::move(text)};
  std::string joined = text;
  for (auto next = word + 1; next != end && !next->starts_with("--"); ++next) {
    if (auto items = items_in(joined += ' ' + *next)) {
      word = next;
      return {.items = std::move(items)};
    }
  }
  return {std::move(text)};
}

void add_words(ManifestRow& row, const std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (!word->starts_with("--")) {
      throw InputError(fmt::format("expected an option such as --seed, not {}", quote(*word)));
    }
    const std::size_t equals = word->find('=');
    WrittenValue& value = row.options[plain_name(word->substr(0, equals))];
    value = {};
    if (equals != std::string::npos) {
      value = value_from(word->substr(equals + 1), word, words.end());
    } else if (word + 1 != words.end() && !word[1].starts_with("--")) {
      ++word;
      value = value_from(*word, word, words.end());
    }
  }
}

bool is_skipped(const std::string& name, std::string_view value, const ManifestRules& rules) {
  if (name == "comment" || name == "note" || name == "notes") return true;
  if (name == "options" || name == "id" || name == "command" || name == "file" || name == "best")
    return false;
  // Whatever its heading, "--seed 1" is meant to be obeyed.
  const bool spells_option =
      value.size() > 2 && value.starts_with("--") && value[2] >= 'a' && value[2] <= 'z';
  return !spells_option && rules.is_remark(name);
}

void add_field(ManifestRow& row, const std::string& name, WrittenValue value) {
  if (name == "command") {
    row.command = std::move(value);
  } else if (name == "file") {
    row.file = std::move(value);
  } else if (name == "options") {
    add_words(row, split_words(value.text.value()));
  } else if (name == "id") {
    row.shared.id = value.text.value();
  } else {
    if (value.text) value.text = std::string(without_zero_fraction(*value.text));
    row.options[name] = std::move(value);
  }
}

std::string text_of(const nlohmann::json& value, std::string_view name) {
  if (value.is_structured())
    throw InputError(fmt::format("{} must be a single value", quote(name)));
  if (!value.is_string()) return std::string(without_zero_fraction(value.dump()));
  std::string text = value.get<std::string>();
  // The system would take it for the end of a file's name.
  if (text.find('\0') != std::string::npos) throw InputError(quote(name) + " holds a zero byte");
  return text;
}

WrittenValue value_in(const nlohmann::json& value, std::string_view name) {
  if (!value.is_array()) return {text_of(value, name)};
  std::vector<std::string> items;
  for (const auto& item : value) {
    if (item.is_structured() || item.is_null())
      throw InputError(fmt::format("the list for {} must hold single values", quote(name)));
    items.push_back(text_of(item, name));
  }
  return {.items = std::move(items)};
}

std::optional<Weight> best_in(const nlohmann::json& value) {
  const std::string text = text_of(value, "best");
  if (text.empty() || marks_absence(text)) return std::nullopt;
  const std::optional<double> cost = parse_number(text);
  if (!cost || !std::isfinite(*cost) || *cost < 0)
    throw InputError(fmt::format("the best cost must be a number from 0 up, not {}", quote(text)));
  return cost;
}

ManifestRow row_in_json(std::string_view text, const ManifestRules& rules) {
  const auto object = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (!object.is_object()) throw InputError("expected a whole JSON object on each line");
  ManifestRow row;
  for (const auto& [key, value] : object.items()) {
    if (value.is_null()) continue;
    const std::string name = plain_name(key);
    if (key == "options" && value.is_object()) {
      for (const auto& [option, given] : value.items()) {
        if (!given.is_null()) row.options[plain_name(option)] = value_in(given, option);
      }
    } else if (key == "options" && value.is_array()) {
      std::vector<std::string> words;
      for (const auto& word : value) words.push_back(text_of(word, "an option"));
      add_words(row, words);
    } else if (name == "best") {
      row.shared.best = best_in(value);
    } else if (value.is_array() && name != "id" && name != "options" &&
               !is_skipped(name, "", rules)) {
      add_field(row, name, value_in(value, key));
    } else if (const std::string given = text_of(value, key); !is_skipped(name, given, rules)) {
      // A list or an object is no remark, since it may well hold options.
      add_field(row, name, {given});
    }
  }
  return row;
}

/// An unquoted decimal comma moves the fraction to the next column, where a remark would hide it.
void refuse_split_number(std::string name, std::string_view cell, std::string_view remark,
                         const ManifestRules& rules) {
  if (name == "options") {  // Its last option stands before the comma.
    const std::string_view option = cell.substr(std::min(cell.rfind("--"), cell.size()));
    name = plain_name(option.substr(0, option.find_first_of(" =")));
    cell = option.substr(option.find_last_of(" =") + 1);
  }
  if (!parse_integer(cell) || !parse_integer(remark) || rules.kind_of(name) != ValueKind::kFraction)
    return;
  throw InputError(
      fmt::format("--{0} could be {1},{2}, or {1} before the remark {2}; write {1}.{2} or {1}.0",
                  name, cell, remark));
}

ManifestRow row_in_table(std::span<const std::string> columns, const RowScanner& scanner,
                         std::optional<Weight> best, const ManifestRules& rules) {
  const Fields cells = scanner.cells();
  ManifestRow row = {.shared = {.best = best}};
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const bool numbers_the_row = column == 0 && columns[0].empty();  // As data frames write it.
    if (cells[column].empty() || numbers_the_row) continue;
    if (column >= columns.size() || columns[column].empty()) {
      throw InputError(fmt::format("{} stands in a column with no name", quote(cells[column])));
    }
    if (columns[column] == "best") continue;
    if (!is_skipped(columns[column], cells[column], rules)) {
      add_field(row, columns[column], {label_in(cells[column])});
    } else if (column > 0 && scanner.delimiter() == ',') {
      refuse_split_number(columns[column - 1], cells[column - 1], cells[column], rules);
    }
  }
  return row;
}

/// `line` is a scanner, which places the errors.
template <typename Scanner>
void add_jobs_at(const Scanner& line, kernels::FunctionRef<ManifestRow()> parse,
                 const ManifestRules& rules, std::vector<ManifestJob>& jobs) {
  try {
    ManifestRow row = parse();
    if (row.file.is_empty() || row.command.is_empty())
      throw InputError("a job needs a file and a command");
    row.shared.line = line.line_number();
    expand(row, rules, jobs);
  } catch (const InputError& error) {
    line.fail(error.what());
  }
}

/// Moves to the next line that is neither empty nor a comment.
bool next_entry(LineScanner& line) {
  while (line.next_line()) {
    if (!line.at_line_end() && line.peek() != '#' && !line.rest().starts_with("// ")) return true;
  }
  return false;
}

std::vector<ManifestJob> read_json_lines(LineScanner line, const ManifestRules& rules) {
  std::vector<ManifestJob> jobs;
  do {
    add_jobs_at(line, [&] { return row_in_json(line.rest(), rules); }, rules, jobs);
  } while (next_entry(line));
  return jobs;
}

std::vector<ManifestJob> read_job_table(const InputText& input, const ManifestRules& rules) {
  RowScanner row(input);
  std::vector<std::string> columns;
  const auto has = [&](const char* name) { return std::ranges::count(columns, name) > 0; };
  while (!has("file") || !has("command")) {  // Titles may stand above the header.
    if (!row.next_row())
      input.fail("expected JSON Lines, or a header with the columns file and command");
    columns.clear();
    for (const std::string_view cell : row.cells()) columns.push_back(plain_name(label_in(cell)));
  }
  std::set<std::string_view> seen;
  for (const std::string& name : columns) {
    if (!name.empty() && !seen.insert(name).second)
      row.fail("two columns are named " + quote(name));
  }
  for (LineScanner line(input, row.remaining_lines()); columns[0] == "id" && line.next_line();) {
    if (!could_be_marked_label(line.rest())) continue;
    line.fail(
        "this could be a comment or an id; put an id in quotes, or a blank after a comment's mark");
  }

  row = RowScanner(input, row.delimiter()).on(row.remaining_lines());
  row.next_row();
  std::vector<ManifestJob> jobs;
  const auto best_column =
      static_cast<std::size_t>(std::ranges::find(columns, "best") - columns.begin());
  while (row.next_row()) {
    // The scanner knows the file's decimal mark, and places its own errors.
    const std::string_view best = has("best") ? field_at(row.cells(), best_column) : "";
    std::optional<Weight> cost;
    if (!best.empty() && !marks_absence(best)) cost = row.weight(best, "best cost");
    add_jobs_at(row, [&] { return row_in_table(columns, row, cost, rules); }, rules, jobs);
  }
  return jobs;
}

std::uint64_t fingerprint(const ManifestJob& job) {
  Fingerprint hash;
  for (const std::string* text : {&job.id, &job.command, &job.file}) hash.add(*text);
  for (const auto& [name, value] : job.options) {
    hash.add(name);
    hash.add(value.value_or("true"));
  }
  return hash.value();
}

}  // namespace

std::vector<ManifestJob> read_manifest(const std::filesystem::path& file,
                                       const ManifestRules& rules) {
  const InputText input(file);
  input.check_lines(kLongestLine);
  LineScanner line(input);
  if (!next_entry(line)) input.fail(kEmptyFile);
  const bool is_json = line.peek() == '{' || line.peek() == '[';
  std::vector<ManifestJob> jobs =
      is_json ? read_json_lines(line, rules) : read_job_table(input, rules);
  if (jobs.empty()) input.fail("it lists no jobs");

  std::unordered_map<std::uint64_t, std::size_t> repeats;
  for (ManifestJob& job : jobs) {
    const std::uint64_t hash = fingerprint(job);
    job.key = fmt::format("{:016x}-{}", hash, ++repeats[hash]);
  }
  return jobs;
}

}  // namespace orbweave::io
