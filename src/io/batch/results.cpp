#include "io/batch/results.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "io/answer/formats.hpp"
#include "io/compression.hpp"
#include "io/escape.hpp"
#include "io/output_file.hpp"

namespace orbweave::io {
namespace {

constexpr std::string_view kRowStart = R"({"schema": 1, "job": ")";
static_assert(kAnswerSchema == 1, "A row is an answer too, so the two share their schema.");
/// Ends the fields that a later run needs, so that it need not parse the long lists.
constexpr std::string_view kAfterHead = R"(, "line": )";

void write_job(Output& out, const ManifestJob& job, int exit_code) {
  out.put(kRowStart, job.key, R"(", "exit": )", exit_code, kAfterHead, job.line);
  if (!job.id.empty()) out.put(R"(, "id": )", json_string(job.id));
  out.put(R"(, "file": )", json_string(job.file), R"(, "command": )", json_string(job.command),
          R"(, "options": {)");
  std::string_view separator;
  for (const auto& [name, value] : job.options) {
    out.put(std::exchange(separator, ", "), json_string(name), ": ",
            json_string(value.value_or("true")));
  }
  out.put('}');
}

/// A file system without locks, as some clusters mount theirs, still serves a single process.
class FileLock {
 public:
  explicit FileLock(const Descriptor& file) : number_(file.number()) {
    while (flock(number_, LOCK_EX) != 0 && errno == EINTR) {
    }
  }
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() { flock(number_, LOCK_UN); }

 private:
  int number_;
};

}  // namespace

ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error) {
  OutputText out;
  write_job(out, job, exit_code);
  out.put(R"(, "status": "error", "error": )", json_string(error), "}\n");
  return {job.key, exit_code, std::move(out).text()};
}

ResultRow solved_row(const ManifestJob& job, std::span<const std::string> notes,
                     const Instance& instance, const Answer& answer, bool has_lists) {
  OutputText out;
  write_job(out, job, 0);
  out.put(R"(, "notes": [)");
  for (const std::string& note : notes)
    out.put(&note == notes.data() ? "" : ", ", json_string(note));
  out.put(']');
  write_json_figures(out, instance, answer, ", ");
  if (has_lists) write_json_lists(out, instance, answer, ", ");
  out.put("}\n");
  return {job.key, 0, std::move(out).text()};
}

ResultsFile::ResultsFile(std::filesystem::path file)
    : name_(std::move(file)), is_stream_(!replaced_file(name_)) {
  writing_to(name_, [&] {
    if (is_compressed_name(name_))
      throw InputError("results grow row by row, and cannot be compressed");
    if (is_stream_) {
      file_ = open_stream(name_);
      return;
    }
    file_ = Descriptor::open(name_, O_RDWR | O_CREAT | O_APPEND);
    sync_folder_of(name_);
    const FileLock lock(file_);
    catch_up();
  });
}

std::optional<int> ResultsFile::exit_code_of(const std::string& key) const {
  const auto found = exit_codes_.find(key);
  return found == exit_codes_.end() ? std::nullopt : std::optional(found->second);
}

void ResultsFile::append(const ResultRow& row) {
  writing_to(name_, [&] {
    if (is_stream_) return file_.write(row.text);
    const FileLock lock(file_);
    catch_up();
    if (exit_codes_.contains(row.key)) return;
    try {
      file_.write(row.text);
      file_.sync();
    } catch (const std::system_error&) {
      cut_to_whole_rows();
      throw;
    }
    whole_bytes_ += row.text.size();
    ++line_count_;
  });
  exit_codes_.emplace(row.key, row.exit_code);
}

void ResultsFile::catch_up() {
  if (lseek(file_.number(), static_cast<off_t>(whole_bytes_), SEEK_SET) < 0) throw_errno();
  std::string block(std::size_t{1} << 16, '\0');
  std::string line;
  while (const std::size_t count = file_.read(block)) {
    std::string_view rest(block.data(), count);
    for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos;) {
      take_row(line.append(rest.substr(0, end)));
      line.clear();
      rest.remove_prefix(end + 1);
    }
    line.append(rest);
  }
  if (!line.empty()) mend_last_row(line);
}

void ResultsFile::take_row(std::string_view text) {
  if (text.find_first_not_of(" \t\r") != std::string_view::npos) {
    const std::size_t head_size = text.starts_with(kRowStart) && text.ends_with('}')
                                      ? text.find(kAfterHead)
                                      : std::string_view::npos;
    const auto row = nlohmann::json::parse(head_size == std::string_view::npos
                                               ? std::string(text)
                                               : std::string(text.substr(0, head_size)) + '}',
                                           nullptr, /*allow_exceptions=*/false);
    const auto field = [&](const char* name) { return row.find(name); };
    const auto is_count = [&](const char* name) {
      return row.contains(name) && field(name)->is_number_unsigned();
    };
    if (is_count("schema") && *field("schema") > kAnswerSchema) {
      throw InputError(fmt::format("its line {} needs a newer release", line_count_ + 1));
    }
    if (!is_count("schema") || !is_count("exit") || !row.contains("job") ||
        !field("job")->is_string()) {
      throw InputError(fmt::format("its line {} is no result of a batch", line_count_ + 1));
    }
    exit_codes_.emplace(field("job")->get<std::string>(), field("exit")->get<int>());
  }
  whole_bytes_ += text.size() + 1;
  ++line_count_;
}

void ResultsFile::mend_last_row(std::string_view text) {
  // After a crash, a file system may show zeros for what it had not yet stored.
  const std::string_view written = text.substr(0, text.find('\0'));
  const bool is_ours = written.empty()
                           ? line_count_ > 0
                           : written.starts_with(kRowStart) || kRowStart.starts_with(written);
  if (is_ours && !nlohmann::json::accept(text)) return cut_to_whole_rows();
  take_row(text);
  file_.write("\n");
}

void ResultsFile::cut_to_whole_rows() const {
  if (ftruncate(file_.number(), static_cast<off_t>(whole_bytes_)) != 0) throw_errno();
}

}  // namespace orbweave::io
