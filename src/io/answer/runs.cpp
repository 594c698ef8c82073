#include "io/answer/runs.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

#include "io/answer/json_field.hpp"
#include "io/answer/parameters.hpp"
#include "io/batch/fingerprint.hpp"

namespace orbweave::io {
namespace {

/// Builds only the fields that make up a Run, which leaves out the answer's long lists.
nlohmann::json parse_figures(std::string_view text) {
  static constexpr auto kFields = std::to_array<std::string_view>(
      {"schema", "job", "line", "file", "command", "options", "best", "error", "stamp", "inputs",
       "parameters", "problem", "status", "cost", "lower_bound", "seconds", "statistics"});
  constexpr int kDeepestFigure = 4;  // Deeper nests could overflow the stack when they are hashed.
  bool is_in_statistics = false;
  const auto keeps = [&](int depth, nlohmann::json::parse_event_t event, nlohmann::json& parsed) {
    if (depth > kDeepestFigure) return false;
    if (event != nlohmann::json::parse_event_t::key) return true;
    const std::string& name = parsed.get_ref<const std::string&>();
    if (depth > 1) return !is_in_statistics || name == "trace";
    is_in_statistics = name == "statistics";
    return std::ranges::count(kFields, name) > 0;
  };
  return nlohmann::json::parse(text, keeps);
}

/// A value as a manifest would give it, as far as that can be.
std::string as_option_value(const nlohmann::json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_boolean()) return "";
  if (value.is_number()) return fmt::format("{}", value.get<double>());
  Fingerprint hash;
  hash.add(value.dump());
  return fmt::format("#{:08x}", hash.value() >> 32);
}

/// A later release's parameter keeps the name that it has in the row.
OptionValues as_options(const nlohmann::json& parameters) {
  OptionValues values;
  for (const auto& [name, value] : parameters.items()) {
    const Parameter* const known = find_parameter(name);
    values.emplace(known != nullptr ? known->option.substr(2) : name, as_option_value(value));
  }
  return values;
}

/// No cost or time is negative, and none is so large that sums and ratios would overflow.
double checked_amount(const JsonField& field, double amount) {
  constexpr double kMostAmount = 1e30;
  field.expect(amount >= 0 && amount <= kMostAmount, "from 0 to 1e30");
  return amount + 0.0;  // This drops the sign of -0.
}

void read_figures(const JsonField& row, Run& run) {
  const Answer answer = read_json_outline(row);
  run.status = answer.result.status;
  run.cost = checked_amount(row.at("cost"), answer.result.cost);
  run.lower_bound = checked_amount(row.at("lower_bound"), answer.result.lower_bound);
  run.seconds = checked_amount(row.at("seconds"), row.at("seconds").at("solve").number());
  run.trace = answer.result.statistics.trace;
  if (run.trace.empty()) {
    run.trace = {{run.seconds, run.cost, run.lower_bound}};
    return;
  }
  const JsonField trace = row.at("statistics").at("trace");
  for (TracePoint& point : run.trace) {
    for (double* amount : {&point.seconds, &point.cost, &point.lower_bound})
      *amount = checked_amount(trace, *amount);
  }
}

Run run_in(const JsonField& row) {
  if (row.at("schema").unsigned_integer<int>() > kAnswerSchema)
    row.fail("this row needs a newer release");
  Run run = {.key = row.at("job").text(),
             .file = row.at("file").text(),
             .command = row.at("command").text()};
  if (const auto field = row.find("line"))
    run.manifest_line = field->unsigned_integer<std::uint64_t>();
  row.at("options").for_each_member(
      [&](const JsonField& option) { run.options.emplace(option.name(), option.text()); });
  if (const auto field = row.find("best")) run.best_known = checked_amount(*field, field->number());
  if (const auto field = row.find("stamp")) run.stamp = field->text();
  if (const auto inputs = row.find("inputs"))
    inputs->for_each_member(
        [&](const JsonField& file) { run.inputs[std::string(file.name())] = file.text(); });
  if (row.at("status").text() == "error") {
    run.error = row.at("error").text();
  } else {
    read_figures(row, run);
  }
  return run;
}

class RunReader {
 public:
  explicit RunReader(std::string name) : name_(std::move(name)) {}

  void take_line(std::string_view line) {
    const std::string place = fmt::format("{}, line {}", name_, ++line_count_);
    if (trim(line).empty()) return;
    if (torn_) throw InputError(*torn_ + ": the row is cut short; each must be whole, on one line");
    // After a crash, a file system may show zeros for what it had not yet stored.
    const std::string_view written = line.substr(0, line.find('\0'));
    std::optional<nlohmann::json> row = parse_row(written, place);
    if (row) take_row(*row, place);
    if (!row || written.size() < line.size()) torn_ = place;
  }

  std::vector<Run> finish(std::vector<std::string>& notes) && {
    if (torn_)
      notes.push_back(*torn_ + ": skipped the unfinished row of a running or killed batch");
    if (runs_.empty()) notes.push_back(name_ + ": it has no rows");
    return std::move(runs_);
  }

 private:
  /// The parameters go first, since the reader of answers would refuse one that it does not know.
  void take_row(nlohmann::json& row, const std::string& place) {
    const nlohmann::json parameters = std::exchange(row["parameters"], nullptr);
    Run& run = runs_.emplace_back(run_in({place, "row", row}));
    if (run.options.contains("start")) run.parameters = as_options(parameters);
  }

  /// Nothing if the text ends before its row does.
  static std::optional<nlohmann::json> parse_row(std::string_view text, const std::string& place) {
    const auto refusal = [&](std::string_view cause) {
      return InputError(fmt::format("{}: {}", place, cause));
    };
    try {
      nlohmann::json row = parse_figures(text);
      if (!row.contains("job"))
        throw refusal("this is no result of a batch, since it has no \"job\"");
      return row;
    } catch (const nlohmann::json::parse_error& error) {
      if (!text.empty() && !trim(text).starts_with('{'))
        throw refusal("this is no result of a batch, which has a JSON object on each line");
      if (error.byte > text.size()) return std::nullopt;
      throw refusal(fmt::format("this is not valid JSON at column {}", error.byte));
    } catch (const nlohmann::json::out_of_range&) {
      throw refusal("a number is too large");
    }
  }

  std::string name_;
  std::uint64_t line_count_ = 0;
  std::optional<std::string> torn_;  ///< The place of a row that is fine only as the last.
  std::vector<Run> runs_;
};

/// The file, open at its start, if it is as a batch writes it. It may then be larger than the
/// memory, and still be growing, so it is read line by line.
std::optional<std::ifstream> open_if_plain(const std::filesystem::path& file) {
  std::error_code ignored;  // InputText has the words for each failure.
  if (file == "-" || !std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  std::ifstream stream(file, std::ios::binary);
  if (stream.get() != '{' || stream.get() != '"') return std::nullopt;
  stream.seekg(0);
  return stream;
}

}  // namespace

std::vector<Run> read_runs(const std::filesystem::path& file, std::vector<std::string>& notes) {
  if (std::optional<std::ifstream> stream = open_if_plain(file)) {
    RunReader reader(input_name(file));
    for (std::string line; std::getline(*stream, line);) reader.take_line(line);
    if (stream->bad()) throw InputError(input_name(file) + ": cannot be read to its end");
    return std::move(reader).finish(notes);
  }
  const InputText input(file);
  RunReader reader(input.name());
  for (LineScanner scanner(input); scanner.next_line();) reader.take_line(scanner.rest());
  return std::move(reader).finish(notes);
}

}  // namespace orbweave::io
