#include "io/batch/manifest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <set>
#include <unordered_map>

#include "io/batch/fingerprint.hpp"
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

void add_words(ManifestJob& job, const std::vector<std::string>& words) {
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (!word->starts_with("--")) {
      throw InputError(fmt::format("expected an option such as --seed, not {}", quote(*word)));
    }
    const std::size_t equals = word->find('=');
    std::optional<std::string>& value = job.options[plain_name(word->substr(0, equals))];
    value.reset();
    if (equals != std::string::npos) {
      value = word->substr(equals + 1);
    } else if (word + 1 != words.end() && !word[1].starts_with("--")) {
      value = *++word;
    }
  }
}

bool is_skipped(const std::string& name, std::string_view value, const NameTest& is_remark) {
  if (name == "comment" || name == "note" || name == "notes") return true;
  if (name == "options" || name == "id" || name == "command" || name == "file") return false;
  // Whatever its heading, "--seed 1" is meant to be obeyed.
  const bool spells_option =
      value.size() > 2 && value.starts_with("--") && value[2] >= 'a' && value[2] <= 'z';
  return !spells_option && is_remark && is_remark(name);
}

void add_field(ManifestJob& job, const std::string& name, const std::string& value) {
  if (name == "options") return add_words(job, split_words(value));
  if (name == "id") {
    job.id = value;
  } else if (name == "command") {
    job.command = value;
  } else if (name == "file") {
    job.file = value;
  } else {
    job.options[name] = without_zero_fraction(value);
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

ManifestJob job_in_json(std::string_view text, const NameTest& is_remark) {
  const auto object = nlohmann::json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (!object.is_object()) throw InputError("expected a whole JSON object on each line");
  ManifestJob job;
  for (const auto& [key, value] : object.items()) {
    if (key == "options" && value.is_object()) {
      for (const auto& [name, given] : value.items()) {
        if (!given.is_null()) job.options[plain_name(name)] = text_of(given, name);
      }
    } else if (key == "options" && value.is_array()) {
      std::vector<std::string> words;
      for (const auto& word : value) words.push_back(text_of(word, "an option"));
      add_words(job, words);
    } else if (!value.is_null()) {
      const std::string name = plain_name(key);
      // A list or an object is no remark, since it may well hold options.
      const std::string given = text_of(value, key);
      if (!is_skipped(name, given, is_remark)) add_field(job, name, given);
    }
  }
  return job;
}

/// An unquoted decimal comma moves the fraction to the next column, where a remark would hide it.
void refuse_split_number(std::string name, std::string_view cell, std::string_view remark,
                         const NameTest& takes_fractions) {
  if (name == "options") {  // Its last option stands before the comma.
    const std::string_view option = cell.substr(std::min(cell.rfind("--"), cell.size()));
    name = plain_name(option.substr(0, option.find_first_of(" =")));
    cell = option.substr(option.find_last_of(" =") + 1);
  }
  if (!parse_integer(cell) || !parse_integer(remark) || !takes_fractions(name)) return;
  throw InputError(
      fmt::format("--{0} could be {1},{2}, or {1} before the remark {2}; write {1}.{2} or {1}.0",
                  name, cell, remark));
}

ManifestJob job_in_row(std::span<const std::string> columns, const RowScanner& row,
                       const NameTest& is_remark, const NameTest& takes_fractions) {
  const Fields cells = row.cells();
  ManifestJob job;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const bool numbers_the_row = column == 0 && columns[0].empty();  // As data frames write it.
    if (cells[column].empty() || numbers_the_row) continue;
    if (column >= columns.size() || columns[column].empty()) {
      throw InputError(fmt::format("{} stands in a column with no name", quote(cells[column])));
    }
    if (!is_skipped(columns[column], cells[column], is_remark)) {
      add_field(job, columns[column], label_in(cells[column]));
    } else if (column > 0 && row.delimiter() == ',' && takes_fractions) {
      refuse_split_number(columns[column - 1], cells[column - 1], cells[column], takes_fractions);
    }
  }
  return job;
}

/// `line` is a scanner, which places the errors.
template <typename Scanner>
ManifestJob job_at(const Scanner& line, kernels::FunctionRef<ManifestJob()> parse) {
  try {
    ManifestJob job = parse();
    if (job.file.empty() || job.command.empty())
      throw InputError("a job needs a file and a command");
    job.line = line.line_number();
    return job;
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

std::vector<ManifestJob> read_json_lines(LineScanner line, const NameTest& is_remark) {
  std::vector<ManifestJob> jobs;
  do {
    jobs.push_back(job_at(line, [&] { return job_in_json(line.rest(), is_remark); }));
  } while (next_entry(line));
  return jobs;
}

std::vector<ManifestJob> read_job_table(const InputText& input, const NameTest& is_remark,
                                        const NameTest& takes_fractions) {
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
  while (row.next_row())
    jobs.push_back(
        job_at(row, [&] { return job_in_row(columns, row, is_remark, takes_fractions); }));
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

std::vector<ManifestJob> read_manifest(const std::filesystem::path& file, const NameTest& is_remark,
                                       const NameTest& takes_fractions) {
  const InputText input(file);
  input.check_lines(kLongestLine);
  LineScanner line(input);
  if (!next_entry(line)) input.fail(kEmptyFile);
  const bool is_json = line.peek() == '{' || line.peek() == '[';
  std::vector<ManifestJob> jobs = is_json ? read_json_lines(line, is_remark)
                                          : read_job_table(input, is_remark, takes_fractions);
  if (jobs.empty()) input.fail("it lists no jobs");

  std::unordered_map<std::uint64_t, std::size_t> repeats;
  for (ManifestJob& job : jobs) {
    const std::uint64_t hash = fingerprint(job);
    job.key = fmt::format("{:016x}-{}", hash, ++repeats[hash]);
  }
  return jobs;
}

}  // namespace orbweave::io
