#include "io/batch/row.hpp"

#include <fmt/format.h>

#include <functional>
#include <nlohmann/json.hpp>
#include <utility>

#include "io/answer/formats.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

constexpr std::string_view kRowStart = R"({"schema": 1, "job": ")";
static_assert(kAnswerSchema == 1, "A row is an answer too, so the two share their schema.");
/// Ends the fields that a later run needs, so that it need not parse the long lists. A file that is
/// named "line" has a string after it.
std::size_t end_of_head(std::string_view row) {
  constexpr std::string_view kAfterHead = R"(, "line": )";
  std::size_t end = row.find(kAfterHead);
  while (end != std::string_view::npos && row[end + kAfterHead.size()] == '"')
    end = row.find(kAfterHead, end + 1);
  return end;
}

template <typename Map, typename TextOf>
void write_object(Output& out, std::string_view field, const Map& members, const TextOf& text_of) {
  out.put(", \"", field, "\": {");
  std::string_view separator;
  for (const auto& [name, value] : members)
    out.put(std::exchange(separator, ", "), json_string(name), ": ", json_string(text_of(value)));
  out.put('}');
}

void write_job(Output& out, const ManifestJob& job, const RowHead& head) {
  out.put(kRowStart, head.key, R"(", "exit": )", head.exit_code);
  if (!head.stamp.empty()) out.put(R"(, "stamp": )", json_string(head.stamp));
  if (!head.inputs.empty()) write_object(out, "inputs", head.inputs, std::identity());
  out.put(R"(, "line": )", job.line);
  if (!job.id.empty()) out.put(R"(, "id": )", json_string(job.id));
  out.put(R"(, "file": )", json_string(job.file), R"(, "command": )", json_string(job.command));
  write_object(out, "options", job.options,
               [](const std::optional<std::string>& value) { return value.value_or("true"); });
  if (job.best) out.put(R"(, "best": )", fmt::format("{}", *job.best));
}

void write_solved(Output& out, const ManifestJob& job, const RowHead& head,
                  std::span<const std::string> notes, const Instance& instance,
                  const Answer& answer, bool has_lists, const kernels::Team& team) {
  write_job(out, job, head);
  out.put(R"(, "notes": [)");
  for (const std::string& note : notes)
    out.put(&note == notes.data() ? "" : ", ", json_string(note));
  out.put(']');
  write_json_figures(out, instance, answer, ", ");
  // A start may bring parameters that the options do not show.
  if (has_lists || job.options.contains("start"))
    write_json_parameters(out, instance, answer, ", ");
  if (has_lists) write_json_lists(out, instance, answer, ", ", team);
  out.put("}\n");
}

}  // namespace

ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error, Stamps inputs) {
  OutputText out;
  const RowHead head = {.key = job.key, .exit_code = exit_code, .inputs = std::move(inputs)};
  write_job(out, job, head);
  out.put(R"(, "status": "error", "error": )", json_string(error), "}\n");
  return {head, std::move(out).text()};
}

ResultRow solved_row(const ManifestJob& job, std::string stamp, Stamps inputs,
                     std::span<const std::string> notes, const Instance& instance,
                     const Answer& answer, bool has_lists) {
  OutputText out;
  const RowHead head = {job.key, 0, std::move(stamp), std::move(inputs)};
  write_solved(out, job, head, notes, instance, answer, has_lists, kernels::kOneThread);
  return {head, std::move(out).text()};
}

void write_checkpoint(const std::filesystem::path& file, const ManifestJob& job, Stamps inputs,
                      const Instance& instance, const Answer& answer, int threads) {
  const RowHead head = {.key = job.key, .inputs = std::move(inputs)};
  write_to_file(file, answer, threads, [&](Output& out, const kernels::Team& team) {
    write_solved(out, job, head, {}, instance, answer, /*has_lists=*/true, team);
  });
}

std::optional<RowHead> head_of(std::string_view line) {
  if (line.find_first_not_of(" \t\r") == std::string_view::npos) return std::nullopt;
  const bool is_as_written = line.starts_with(kRowStart) && line.ends_with('}');
  std::string start(line.substr(0, is_as_written ? end_of_head(line) : line.size()));
  if (start.size() < line.size()) start += '}';

  const auto row = nlohmann::json::parse(start, nullptr, /*allow_exceptions=*/false);
  const auto is_count = [&](const char* name) {
    return row.contains(name) && row[name].is_number_unsigned();
  };
  const auto text_at = [&](const char* name) {
    return row.contains(name) && row[name].is_string() ? row[name].get<std::string>() : "";
  };
  if (is_count("schema") && row["schema"] > kAnswerSchema)
    throw InputError("needs a newer release");
  if (!is_count("schema") || !is_count("exit") || row["exit"] > UINT8_MAX || text_at("job").empty())
    throw InputError("is no result of a batch");

  RowHead head = {text_at("job"), row["exit"].get<int>(), text_at("stamp")};
  if (!row.contains("inputs") || !row["inputs"].is_object()) return head;
  for (const auto& [file, stamp] : row["inputs"].items()) {
    if (stamp.is_string()) head.inputs[file] = stamp.get<std::string>();
  }
  return head;
}

bool is_torn_row(std::string_view text) {
  // After a crash, a file system may show zeros for what it had not yet stored.
  const std::string_view written = text.substr(0, text.find('\0'));
  return (written.starts_with(kRowStart) || kRowStart.starts_with(written)) &&
         !nlohmann::json::accept(text);
}

}  // namespace orbweave::io
